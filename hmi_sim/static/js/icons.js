// Line icons, and the alarm marks whose shape and number tell the priority without their colour.

import { s } from "./dom.js";
import { t } from "./language.js";

const PATHS = {
  power: "M12 3v9M7 6.3a8 8 0 1 0 10 0",
  check: "m4.5 12.5 5 5 10-11",
  cross: "m6 6 12 12M18 6 6 18",
  play: "M7 4.5v15l12-7.5z",
  pause: "M8 5v14M16 5v14",
  step: "M6 5v14l10-7zM19 5v14",
  stop: "M6 6h12v12H6z",
  forward: "M20 12a8 8 0 1 1-2.4-5.7M19 2.5v5h-5",
  reverse: "M4 12a8 8 0 1 0 2.4-5.7M5 2.5v5h5",
  clock: "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M12 7v5l3.5 2",
  wrench: "M20.5 7a5 5 0 0 1-6.6 5.6L6.5 20A1.8 1.8 0 0 1 4 17.5l7.4-7.4A5 5 0 0 1 17 3.5L14 6.5l.7 2.8 2.8.7z",
  warning: "M12 3.5 2.5 20h19zM12 10v4.5M12 17.3v.1",
  blocked: "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18M5.6 5.6l12.8 12.8",
  next: "M4 12h15M13 6l6 6-6 6",
  sound: "M4 9.5v5h4l5 4.5V5L8 9.5zM16.5 9a4.5 4.5 0 0 1 0 6M19 6a9 9 0 0 1 0 12",
  muted: "M4 9.5v5h4l5 4.5V5L8 9.5zM17 9.5l5 5M22 9.5l-5 5",
  down: "M12 4v11M7 10.5l5 5 5-5M5 20h14",
  hint: "M9.5 20.5h5M9 17c0-3-3-3.5-3-7.5a6 6 0 0 1 12 0c0 4-3 4.5-3 7.5z",
  hand: "M8 13V6M11.5 11V4M15 11V5M18.5 8v7a6.5 6.5 0 0 1-12 3L4 13",
  plug: "M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4",
  flag: "M6 21V4h12l-3 4.5 3 4.5H6",
};

export const icon = (name) =>
  s("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, s("path", { d: PATHS[name] }));

const PRIORITY_SHAPES = { 1: "M2 2h20v20H2z", 2: "M12 0 24 22H0z", 3: "M12 0 24 12 12 24 0 12z" };

export const priorityMark = (priority) =>
  s(
    "svg.priority",
    { viewBox: "0 0 24 24", "data-priority": priority, role: "img", "aria-label": t(`priority.${priority}`) },
    s("path", { d: PRIORITY_SHAPES[priority] }),
    s("text", { x: 12, y: priority === 2 ? 19.5 : 17 }, priority),
  );
