// Past attempts, and the downloads.

import { button, card, h, redrawn, row, table } from "../dom.js";
import { authored, dateTime, duration, number, t } from "../language.js";
import { poll } from "../poll.js";
import { saver } from "../widgets.js";
import { showDebrief, verdict } from "./debrief.js";

const POLL_MS = 3000;
const COLUMNS = ["when", "trainee", "exercise", "score", "result", "time"];

const attemptRow = (attempt) =>
  row([
    dateTime(attempt.finished_at),
    attempt.trainee || t("class.own"),
    authored(attempt.title),
    h("b", number(attempt.score)),
    verdict(attempt),
    duration(attempt.duration_s),
    h(
      ".tools",
      button(t("debrief.title"), () => showDebrief(attempt.id)),
    ),
  ]);

export function recordsPage(live, session) {
  const body = h("tbody");
  const empty = h("tr", h("td.empty", { colspan: COLUMNS.length + 1 }, t("records.none")));
  const tools =
    session.role === "instructor" &&
    h(
      ".tools",
      session.mode !== "remote" && saver(t("records.this_run"), `stations/${live.station}/scenario`),
      ["attempts", "events", "alarms"].map((name) => saver(t(`records.${name}_csv`), `records/${name}.csv`)),
    );
  const note = session.role === "instructor" && !session.records_kept && h("p.muted", t("records.not_kept"));
  const element = h(
    ".page.scrolling",
    h("header.page-heading", h("h1", t("page.records")), note),
    card(".records", t("records.attempts"), tools, table([...COLUMNS.map((name) => t(`column.${name}`)), ""], body)),
  );
  poll(
    element,
    "attempts",
    POLL_MS,
    redrawn(body, (attempts) => (attempts.length ? attempts.map(attemptRow) : empty)),
  );
  return { element, update() {} };
}
