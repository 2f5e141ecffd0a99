// How an attempt went: the score, what would have been better, the trend and the timeline.

import { get } from "../api.js";
import { closeDialog, openDialog } from "../dialog.js";
import { button, h } from "../dom.js";
import { icon } from "../icons.js";
import { authored, dateTime, duration, hasWords, number, t } from "../language.js";
import { trend } from "../screen/trend.js";
import { saver } from "../widgets.js";

const MARK_COLOURS = { penalty: "#c4161c", fault: "#6d4aa8", goal: "#59636e" };
const KIND_ICONS = { action: "hand", fault: "plug", state: "next", goal: "check", penalty: "warning", hint: "hint" };

export function verdict({ passed, unsafe }) {
  const name = unsafe ? "unsafe" : passed ? "passed" : "failed";
  return h(
    "span.verdict",
    { "data-verdict": name },
    icon({ unsafe: "warning", passed: "check", failed: "cross" }[name]),
    t(`verdict.${name}`),
  );
}

function actionText(name, value) {
  if (hasWords(`job.${name}`)) return t(`job.${name}`);
  if (name === "load") return t("timeline.load", { what: value });
  if (hasWords(`did.${name}.${value}`)) return t(`did.${name}.${value}`);
  if (/_button$|^jog_/.test(name))
    return t(value === false ? "timeline.released" : "timeline.pressed", { button: t(`tag.${name}`) });
  return `${t(`tag.${name}`)}: ${typeof value === "boolean" ? t(value ? "on" : "off") : value}`;
}

function momentText({ kind, name, value, text }) {
  if (text) return authored(text);
  if (kind === "fault") return t(value ? "timeline.fault" : "timeline.fault_gone", { fault: t(`fault.${name}`) });
  if (kind === "state") return t(`state.${name}`) + (value && value !== "none" ? ` · ${t(`cause.${value}`)}` : "");
  return actionText(name, value);
}

// Only a jog lasts for as long as its button is held.
const matters = ({ name, value }) => !(name?.endsWith("_button") && value === false);

const moment = (entry) =>
  h(
    "li",
    { "data-kind": entry.kind },
    h("time", duration(entry.at_s)),
    icon(KIND_ICONS[entry.kind]),
    h("span", momentText(entry)),
  );

function findings({ goals, penalties, advice }) {
  const goal = ({ text, done, at_s: at }) =>
    h(
      "li",
      icon(done ? "check" : "cross"),
      h("span", authored(text)),
      h("time", done ? duration(at) : t("debrief.missed")),
    );
  const penalty = ({ text, points, unsafe }) =>
    h(
      "li.penalty",
      icon("warning"),
      h("span", authored(text)),
      h("b", unsafe ? t("verdict.unsafe") : `−${number(points)}`),
    );
  const tip = (text) => h("li", icon("hint"), h("span", authored(text)));
  const part = (title, items) => items.length > 0 && [h("h3", t(title)), h("ul.findings", items)];
  return [
    part("exercise.goals", goals.map(goal)),
    part("debrief.penalties", penalties.map(penalty)),
    part("debrief.better", advice.map(tip)),
  ];
}

export async function showDebrief(id) {
  const { debrief, trainee, finished_at: finishedAt } = await get(`attempts/${id}`);
  const plot = trend();
  const facts = [trainee, dateTime(finishedAt), duration(debrief.duration_s)].filter(Boolean).join(" · ");
  const score = h(".score", h("b", number(debrief.score)), h("small", "/ 100"));
  openDialog(
    ".debrief",
    `${t("debrief.title")}: ${authored(debrief.exercise.title)}`,
    h(".summary", h(".outcome", score, h("div", verdict(debrief), h("p.muted", facts))), findings(debrief)),
    h(
      ".course",
      h("h3", t("trend.title")),
      plot.element,
      h("h3", t("debrief.timeline")),
      h("ol.timeline", { tabindex: 0 }, debrief.timeline.filter(matters).map(moment)),
    ),
    h(
      ".actions",
      saver(t("records.scenario"), `attempts/${id}/scenario`),
      button(t("close"), closeDialog, { autofocus: true }, ".primary"),
    ),
  );
  const marks = debrief.timeline.filter(({ kind }) => kind in MARK_COLOURS);
  plot.showWhole(
    debrief.trend,
    debrief.machine,
    debrief.duration_s,
    marks.map(({ kind, at_s: at }) => ({ at, colour: MARK_COLOURS[kind] })),
  );
}
