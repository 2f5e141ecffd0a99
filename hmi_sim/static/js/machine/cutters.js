// The blades, seen along the shafts. Forward, they turn toward each other at the top.

import { s } from "../dom.js";

const TEETH = 6;
const TIP = 55;
const ROOT = 38;
const OFFSET = 44;
const STAGGER_DEG = 45;

function point(radius, degrees) {
  const radians = (degrees * Math.PI) / 180;
  return `${(radius * Math.cos(radians)).toFixed(1)} ${(radius * Math.sin(radians)).toFixed(1)}`;
}

/** Each tooth rises along its back to the tip, and drops by a hooked face. */
function bladeOutline() {
  const pitch = 360 / TEETH;
  const teeth = Array.from({ length: TEETH }, (_, tooth) => {
    const at = tooth * pitch;
    const back = `Q${point(TIP - 4, at + 0.4 * pitch)} ${point(TIP, at + 0.9 * pitch)}`;
    return `${back}Q${point(ROOT + 3, at + 0.68 * pitch)} ${point(ROOT, at + pitch)}`;
  });
  return `M${point(ROOT, 0)}${teeth.join("")}z`;
}

/** The right shaft is the left in a mirror, turned half a tooth so that their teeth pass between each other. */
export function cutters() {
  const d = bladeOutline();
  const hexagon = `M${[0, 60, 120, 180, 240, 300].map((degrees) => point(13, degrees)).join("L")}z`;
  const onBoth = (draw) =>
    [1, -1].map((side) => s("g", { transform: `scale(${side} 1) translate(${-OFFSET})` }, draw(side)));
  const blade = (selector, side, degrees) => s(selector, { d, transform: `rotate(${degrees + (side * 90) / TEETH})` });
  const turning = (...parts) => s("g.turning", parts);
  // At speed the teeth strobe against the display; one mark a turn does not.
  const hub = () => [s("circle.spacer", { r: 20 }), s("path.axle", { d: hexagon }), s("path.keyway", { d: "M0 0h19" })];
  return [
    ...onBoth((side) => turning(blade("path.blade.behind", side, STAGGER_DEG))),
    ...onBoth((side) => turning(blade("path.blade", side, 0), hub())),
    ...onBoth(() => [
      s("circle.blur", { r: (TIP + ROOT) / 2, "stroke-width": TIP - ROOT }),
      s("path.arrow", { d: "M-24 17A29.5 29.5 0 0 1-24-17m-7.5 2 7.5-2 1 7.5" }),
    ]),
  ];
}
