// The ten-position speed selector: touch a number, drag the knob, or use the arrow keys.

import { h, s, setAttribute, setText } from "../dom.js";
import { number, t } from "../language.js";
import { offered } from "./controls.js";

const POSITIONS = 10;
const PITCH_DEG = 28;
const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -POSITIONS, End: POSITIONS };

const angleOf = (position) => (position - (POSITIONS + 1) / 2) * PITCH_DEG;

function detent(position) {
  const radians = (angleOf(position) * Math.PI) / 180;
  return s(
    "g.detent",
    { "data-position": position },
    s("path", { d: "M0-40v-5", transform: `rotate(${angleOf(position)})` }),
    s("circle", { cx: 57 * Math.sin(radians), cy: -57 * Math.cos(radians), r: 10.5 }),
    s("text", { x: 57 * Math.sin(radians), y: -57 * Math.cos(radians) + 4.5 }, position),
  );
}

export function selector(live) {
  const detents = Array.from({ length: POSITIONS }, (_, index) => detent(index + 1));
  const knob = s(
    "g.knob",
    s("circle.knurl", { r: 32, pathLength: 48 }),
    s("circle.top", { r: 27 }),
    s("rect.ridge", { x: -7, y: -33, width: 14, height: 66, rx: 6 }),
    s("path.pointer", { d: "M0-29v18" }),
  );
  const dial = s("svg.dial", { viewBox: "-72 -70 144 116" }, s("circle.skirt", { r: 37 }), detents, knob);
  const speed = h("b");
  const element = h(
    ".control.selector",
    {
      role: "slider",
      tabindex: 0,
      title: t("help.selector"),
      "data-control": "selector",
      "aria-label": t("tag.selector"),
      "aria-valuemin": 1,
      "aria-valuemax": POSITIONS,
    },
    dial,
    h(".selector-text", h("span.legend", t("tag.selector")), speed, h("small", "rpm")),
  );

  let asked;
  function turnTo(wanted) {
    const position = Math.min(Math.max(wanted, 1), POSITIONS);
    if (position === asked || !offered(live.frame, "selector")) return;
    asked = position;
    live.send({ set: { selector: position } });
  }

  function follow(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(dial.getScreenCTM().inverse());
    if (Math.hypot(x, y) < 12) return; // too near the axis to tell a direction
    turnTo(Math.round((Math.atan2(x, -y) * 180) / Math.PI / PITCH_DEG + (POSITIONS + 1) / 2));
  }

  dial.addEventListener("pointerdown", (event) => {
    dial.setPointerCapture(event.pointerId);
    asked = undefined;
    follow(event);
  });
  dial.addEventListener("pointermove", (event) => dial.hasPointerCapture(event.pointerId) && follow(event));
  element.addEventListener("keydown", (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    turnTo((asked ?? live.frame.tags.selector) + KEY_STEPS[event.key]);
  });

  function update(frame) {
    const position = frame.tags.selector;
    if (position === asked) asked = undefined;
    setText(speed, number(frame.machine.selector_rpm[position - 1]));
    setAttribute(element, "aria-valuenow", position);
    setAttribute(element, "aria-valuetext", `${position}: ${speed.textContent} rpm`);
    setAttribute(element, "aria-disabled", !offered(frame, "selector"));
    knob.style.rotate = `${angleOf(position ?? 1)}deg`;
    detents.forEach((mark, index) => mark.classList.toggle("chosen", index + 1 === position));
  }
  return { element, update };
}
