// People by exercises. Each mark leads to the attempt that it stands on.

import { post } from "../api.js";
import { closeAfter } from "../dialog.js";
import { h } from "../dom.js";
import { askFor, field } from "../form.js";
import { icon } from "../icons.js";
import { authored, day, t } from "../language.js";
import { showDebrief } from "./debrief.js";

const SIGNS = {
  signed: "check",
  assessed: "check",
  practised: "check",
  old_scoring: "flag",
  not_passed: "cross",
  expired: "clock",
  withdrawn: "blocked",
};

const mark = (standing, doubted) =>
  h("span.standing", { "data-standing": standing, "data-doubted": doubted }, icon(SIGNS[standing]));

function cell(result) {
  if (!result) return h("td");
  const doubts = ["edited", "unsafe_since"].filter((name) => result[name]).map((name) => t(`mark.${name}`));
  const until = result.expires_on && `${t("sign.expires")} ${day(result.expires_on)}`;
  const facts = [t(`standing.${result.standing}`), until, t("matrix.attempts", { count: result.attempts }), ...doubts];
  const title = facts.filter(Boolean).join(". ");
  const opener = { type: "button", title, "aria-label": title, onclick: () => showDebrief(result.attempt) };
  return h("td", h("button", opener, mark(result.standing, doubts.length > 0)));
}

function askToCorrect({ station, name, employee_number: number }, refresh) {
  askFor({
    title: t("trainee.correct"),
    help: t("trainee.correct_help"),
    fields: [
      field(t("trainee.name"), "name", { value: name }),
      field(t("trainee.number"), "employee_number", { value: number, required: false }),
    ],
    label: t("trainee.save"),
    async act(values) {
      await closeAfter(post(`trainees/${encodeURIComponent(station)}`, values));
      refresh();
    },
  });
}

function personRow(person, exercises, refresh) {
  const who = [h("b", person.name), h("span.muted", person.employee_number)];
  const corrector = { type: "button", title: t("trainee.correct"), onclick: () => askToCorrect(person, refresh) };
  const results = new Map(Object.entries(person.exercises));
  return h(
    "tr",
    h("th", { scope: "row" }, refresh ? h("button.person", corrector, who) : h("span.person", who)),
    exercises.map(({ id }) => cell(results.get(id))),
  );
}

const legend = () =>
  h(
    "ul.key",
    Object.keys(SIGNS).map((standing) => h("li", mark(standing), t(`standing.${standing}`))),
    h("li", mark("practised", true), t("matrix.look")),
  );

/** With `refresh`, names can be corrected, and it is called afterwards. */
export function matrix({ exercises, people }, refresh) {
  if (!people.length) return h("p.empty", t("matrix.none"));
  const headings = exercises.map(({ title }) => h("th", { scope: "col" }, h("span", authored(title))));
  const rows = people.map((person) => personRow(person, exercises, refresh));
  const head = h("thead", h("tr", h("th", { scope: "col" }, t("column.trainee")), headings));
  return [h("table", head, h("tbody", rows)), legend()];
}
