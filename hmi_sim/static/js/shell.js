// The frame around the pages: the bar, the control panel, and the mark on stale values.

import { closeDialog } from "./dialog.js";
import { h, redrawn, setAttribute, setChildren, setText, updating } from "./dom.js";
import { icon } from "./icons.js";
import { language, t } from "./language.js";
import { releaseAll } from "./panel/hold.js";
import { panel } from "./panel/panel.js";
import { machineSound, sound } from "./panel/siren.js";
import { strip } from "./panel/strip.js";
import { isAssessed } from "./screen/status.js";
import { alarmsPage } from "./views/alarms.js";
import { attemptDialogs } from "./views/briefing.js";
import { commissioningPage } from "./views/commissioning.js";
import { brand, languageSwitch } from "./views/entrance.js";
import { exercisesPage } from "./views/exercises.js";
import { findingsButton } from "./views/findings.js";
import { instructorPage } from "./views/instructor.js";
import { operatePage } from "./views/operate.js";
import { recordsPage } from "./views/records.js";
import { paceChips } from "./widgets.js";

const PAGES = {
  operate: { build: operatePage, panel: true },
  alarms: { build: alarmsPage, panel: true },
  commissioning: { build: commissioningPage, panel: true, when: (session, assessed) => !assessed },
  exercises: { build: exercisesPage, when: ({ mode }) => mode === "simulated" },
  instructor: { build: instructorPage, when: ({ role }) => role === "instructor" },
  records: { build: recordsPage },
};

function bar(names, current, session, rebuild) {
  const count = h("span.badge");
  const tab = (name) =>
    h(
      "a",
      { href: `#${name}`, "aria-current": name === current && "page" },
      t(`page.${name}`),
      name === "alarms" && count,
    );
  const facts = h(".facts");
  const showFacts = redrawn(facts, ({ id, name }, pace) => [
    paceChips(pace),
    id !== session.station && h("a.chip.notice", { href: "./#instructor" }, t("bar.watching"), icon("cross")),
    name && h("b.trainee", name),
    h("span.chip.mode", t(`mode.${session.mode}`)),
  ]);
  function update({ alarms, station, pace }) {
    const waiting = alarms.filter(({ state }) => state === "unacknowledged" || state === "returned").length;
    setText(count, String(waiting));
    count.hidden = !waiting;
    showFacts(station, pace);
  }
  return {
    element: h(
      "header.bar-top",
      brand(),
      h("nav", names.map(tab)),
      facts,
      findingsButton(session.errors),
      languageSwitch(rebuild),
    ),
    update,
  };
}

export function showShell(live, session) {
  const beingAssessed = () => session.role === "trainee" && isAssessed(live.frame);
  const dialogs = attemptDialogs(live);
  const warning = h(".stale-warning", { role: "alert" });
  let update;
  let audible;
  let assessed;

  function build() {
    releaseAll();
    closeDialog();
    assessed = beingAssessed();
    const names = Object.keys(PAGES).filter((name) => PAGES[name].when?.(session, assessed) ?? true);
    const name = names.find((each) => `#${each}` === location.hash) ?? names[0];
    const [top, page] = [bar(names, name, session, build), PAGES[name].build(live, session)];
    const foot = strip(live);
    const parts = [PAGES[name].panel && panel(live), page].filter(Boolean);
    sound(false);
    live.watchWires(name === "commissioning");
    document.documentElement.lang = language;
    document.title = `${t(`page.${name}`)} · softplc`;
    setChildren(
      document.body,
      top.element,
      warning,
      h(
        "main",
        parts.map((part) => part.element),
      ),
      foot.element,
    );
    audible = PAGES[name].panel;
    update = updating(top, foot, dialogs, ...parts);
    refresh();
  }

  function refresh() {
    if (assessed !== beingAssessed()) return build();
    update(live.frame);
    const { unheard } = live.frame;
    const trouble = live.stale ? "link.stale" : ["broker", "station"].includes(unheard) && `link.unheard_${unheard}`;
    machineSound(audible && !trouble && !document.hidden && live.frame);
    document.body.classList.toggle("stale", trouble);
    setText(warning, trouble ? t(trouble) : "");
    setAttribute(warning, "hidden", !trouble);
  }

  live.addEventListener("frame", refresh);
  live.addEventListener("staleness", () => {
    if (!live.stale) return;
    releaseAll();
    refresh();
  });
  addEventListener("hashchange", build);
  build();
}
