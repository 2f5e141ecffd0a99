// The control panel, as it stands beside the machine.

import { h, updating } from "../dom.js";
import { icon } from "../icons.js";
import { t } from "../language.js";
import { mushroom, pushButton, turnSwitch } from "./controls.js";
import { selector } from "./selector.js";
import { tower } from "./tower.js";

export function panel(live) {
  const rows = [
    [tower(), mushroom(live)],
    [
      turnSwitch(live, "power_key", "key"),
      pushButton(live, "start_button", "green", "I"),
      pushButton(live, "stop_button", "red", "O"),
    ],
    [selector(live)],
    [
      turnSwitch(live, "line_mode", "lever"),
      pushButton(live, "acknowledge_button", "white", icon("check")),
      pushButton(live, "reset_button", "blue", "R"),
    ],
    [
      turnSwitch(live, "maintenance_key", "key"),
      pushButton(live, "jog_reverse", "black", icon("reverse")),
      pushButton(live, "jog_forward", "black", icon("forward")),
    ],
  ];
  const element = h(
    "section.panel",
    { "aria-label": t("panel.title") },
    rows.map((parts) =>
      h(
        ".panel-row",
        parts.map((part) => part.element),
      ),
    ),
  );
  return { element, update: updating(...rows.flat()) };
}
