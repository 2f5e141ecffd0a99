// The matrix, past attempts, and the downloads.

import { download } from "../api.js";
import { closeAfter } from "../dialog.js";
import { button, card, h, redrawn, row, table } from "../dom.js";
import { askFor, field } from "../form.js";
import { icon } from "../icons.js";
import { authored, dateTime, duration, number, t } from "../language.js";
import { poll } from "../poll.js";
import { saver } from "../widgets.js";
import { circumstances, showDebrief, verdict } from "./debrief.js";
import { matrix } from "./matrix.js";

const POLL_MS = 3000;
const PAGE_LENGTH = 100;
const COLUMNS = ["when", "trainee", "exercise", "score", "result", "time"];

const attemptRow = (attempt) =>
  row([
    dateTime(attempt.finished_at),
    [attempt.trainee || t("class.own"), " ", h("span.muted", attempt.employee_number)],
    authored(attempt.title),
    h("b", number(attempt.score)),
    h(".marks", verdict(attempt), circumstances(attempt)),
    duration(attempt.duration_s),
    h(
      ".tools",
      button(t("debrief.title"), () => showDebrief(attempt.id)),
    ),
  ]);

function askForStatements() {
  const address = { type: "url", required: false, maxlength: 200, value: localStorage.getItem("home_page") };
  askFor({
    title: t("xapi.title"),
    help: t("xapi.help"),
    fields: field(t("xapi.home_page"), "home_page", address),
    label: t("xapi.download"),
    async act(values) {
      await closeAfter(download(`records/statements.json?${values.home_page && new URLSearchParams(values)}`));
      localStorage.setItem("home_page", values.home_page);
    },
  });
}

function competence(instructing) {
  const body = h(".matrix", { tabindex: 0, role: "group", "aria-label": t("matrix.title") });
  const files = [
    saver(t("matrix.csv"), "records/competence.csv"),
    saver(t("matrix.sign_offs_csv"), "records/sign_offs.csv"),
    button([icon("down"), t("xapi.title")], askForStatements),
  ];
  const show = redrawn(body, (people) => matrix(people, instructing && refresh));
  const refresh = poll(body, "competence", POLL_MS, show);
  return card(".competence", t("matrix.title"), instructing && h(".tools", files), body);
}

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
  let newest = PAGE_LENGTH;
  const showOlder = () => {
    newest += PAGE_LENGTH;
    refresh();
  };
  const older = button(t("records.older"), showOlder, { hidden: true }, ".quiet");
  const list = table([...COLUMNS.map((name) => t(`column.${name}`)), ""], body);
  const element = h(
    ".page.scrolling",
    h("header.page-heading", h("h1", t("page.records")), note),
    session.mode === "simulated" && competence(session.role === "instructor"),
    card(".records", t("records.attempts"), tools, h(".attempts", { tabindex: 0 }, list), older),
  );
  const showRows = redrawn(body, (attempts) => (attempts.length ? attempts.map(attemptRow) : empty));
  function show(attempts) {
    showRows(attempts);
    older.hidden = attempts.length < newest;
  }
  const refresh = poll(element, () => `attempts?newest=${newest}`, POLL_MS, show);
  return { element, update() {} };
}
