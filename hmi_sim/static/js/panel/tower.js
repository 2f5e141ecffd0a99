// The signal tower. A lit lamp also shows a sign, so that it can be read without its colour.

import { button, h, setAttribute, setChildren } from "../dom.js";
import { icon } from "../icons.js";
import { t } from "../language.js";
import { isMuted, setMuted, sound } from "./siren.js";

const SIGNS = { lamp_red: "warning", lamp_amber: "reverse", lamp_green: "forward" };

export function lamps() {
  const lenses = Object.entries(SIGNS).map(([name, sign]) =>
    h("span.lens", { role: "img", "data-lamp": name }, icon(sign)),
  );
  const horn = h("span.horn", { role: "img", "data-lamp": "siren" });
  const update = ({ tags }) => {
    for (const lamp of [horn, ...lenses]) {
      const lit = tags[lamp.dataset.lamp] === true;
      lamp.classList.toggle("lit", lit);
      setAttribute(lamp, "aria-label", `${t(`tag.${lamp.dataset.lamp}`)}: ${t(lit ? "on" : "off")}`);
    }
  };
  return { element: h(".tower", horn, lenses, h("span.foot")), update };
}

export function tower() {
  const column = lamps();
  const labels = { "aria-label": t("panel.mute"), title: t("panel.mute") };
  const mute = button("", () => showMuted(!isMuted()), labels, ".quiet.mute");
  function showMuted(muted) {
    setMuted(muted);
    setAttribute(mute, "aria-pressed", muted);
    setChildren(mute, icon(muted ? "muted" : "sound"));
  }
  showMuted(isMuted());
  const update = (frame) => {
    column.update(frame);
    sound(frame.tags.siren === true && !frame.pace?.frozen);
  };
  return { element: h(".tower-mount", column.element, mute), update };
}
