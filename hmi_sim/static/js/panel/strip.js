// On a phone the pages scroll, so the state and the emergency stop stay on a strip along the bottom.

import { h, setAttribute, setText } from "../dom.js";
import { t } from "../language.js";
import { severity, shownState } from "../screen/status.js";
import { mushroom } from "./controls.js";

const CALLS_FOR_A_STOP = ["colleague_leans_in", "order_done"];

/** The drawing may be scrolled out of sight, and the trainee has only seconds to answer what is said there. */
function noteOn({ screen, tags, workplace }) {
  if (screen.state === "emergency" && tags.cause) return t(`cause.${tags.cause}`);
  return CALLS_FOR_A_STOP.includes(workplace?.news) ? t(`news.${workplace.news}`) : "";
}

export function strip(live) {
  const [stop, state, note] = [mushroom(live), h("b"), h("span")];
  const element = h("aside.strip", { "aria-label": t("tag.estop") }, h(".strip-state.live", state, note), stop.element);
  delete stop.element.dataset.control; // that names the one on the panel
  function update(frame) {
    setText(state, t(`state.${shownState(frame.screen)}`));
    setText(note, noteOn(frame));
    setAttribute(element, "data-severity", severity(frame.screen.state));
    stop.update(frame);
  }
  return { element, update };
}
