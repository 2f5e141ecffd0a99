// The briefing that opens when an exercise is set, and the debrief that opens when it ends.

import { closeAfter, closeDialog, openDialog } from "../dialog.js";
import { button, h } from "../dom.js";
import { authored, duration, t } from "../language.js";
import { showDebrief } from "./debrief.js";

export function showBriefing(live, { exercise, begun, hints }) {
  const begin = () => closeAfter(live.post("exercise/begin"));
  const list = (tag, texts) =>
    h(
      tag,
      texts.map((text) => h("li", authored(text))),
    );
  openDialog(
    ".briefing",
    authored(exercise.title),
    h("p.prose", authored(exercise.briefing)),
    exercise.goals.length > 0 && [h("h3", t("exercise.goals")), list("ol", exercise.goals)],
    hints.length > 0 && [h("h3", t("exercise.hints")), list("ul", hints)],
    h(
      ".actions",
      exercise.time_limit_s && h("span.muted", t("exercise.time_limit", { time: duration(exercise.time_limit_s) })),
      begun ? button(t("close"), closeDialog) : button(t("exercise.begin"), begin, { autofocus: true }, ".primary"),
    ),
  );
}

export function attemptDialogs(live) {
  let briefed;
  let debriefed = live.frame.attempt?.record;
  function update({ attempt }) {
    if (attempt && !attempt.begun && attempt.serial !== briefed) {
      if (location.hash === "#instructor") return;
      if (!document.querySelector(".operate")) return location.assign("#operate");
      briefed = attempt.serial;
      showBriefing(live, attempt);
    }
    if (attempt?.record && attempt.record !== debriefed) {
      debriefed = attempt.record;
      showDebrief(attempt.record);
    }
  }
  return { update };
}
