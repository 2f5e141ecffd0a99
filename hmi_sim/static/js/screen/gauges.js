// The PLC screen's numbers. Each is grey until it is out of bounds, and then it also says so.

import { h, setAttribute, setText, updating } from "../dom.js";
import { number, t } from "../language.js";
import { segmentDisplay } from "./segments.js";

const MOTOR_TRIP_PCT = 118;

const percent = (share) => `${(100 * Math.min(Math.max(share || 0, 0), 1)).toFixed(1)}%`;

function bar() {
  const [filled, mark] = [h("span.filled"), h("span.limit")];
  function show(value, full, limit) {
    filled.style.width = percent(value / full);
    mark.style.left = percent(limit / full);
    mark.hidden = limit == null;
  }
  return { element: h(".bar", filled, mark), show };
}

/** `read(frame)` gives the value, and may give a bar's full scale and limit, a note, and whether it is trouble. */
function gauge(name, unit, decimals, read) {
  const [value, note, meter] = [h("b"), h("span.note"), bar()];
  const reading = h("span.reading", value, h("small", unit));
  const element = h(
    ".gauge",
    { "data-gauge": name },
    h("span.label", t(`gauge.${name}`)),
    reading,
    meter.element,
    note,
  );
  function update(frame) {
    const now = read(frame);
    const unknown = typeof now.value !== "number";
    setText(value, number(now.value, decimals));
    setText(note, unknown ? t("gauge.no_signal") : now.note);
    meter.element.classList.toggle("unused", !now.full);
    meter.show(now.value, now.full, now.limit);
    setAttribute(element, "data-trouble", !unknown && now.trouble);
    setAttribute(element, "data-unknown", unknown);
  }
  return { element, update };
}

function current({ screen, machine }) {
  const trouble = screen.current_a > machine.trip_current_a;
  return {
    value: screen.current_a,
    full: 1.1 * Math.max(machine.current_limit_a, machine.trip_current_a),
    limit: machine.trip_current_a,
    trouble,
    note: t(trouble ? "gauge.over_trip" : "gauge.trip_at", { amps: number(machine.trip_current_a, 1) }),
  };
}

const count = ({ screen, machine }) => ({
  value: screen.overload_s,
  full: machine.trip_s,
  trouble: screen.overload_s > 0,
  note: t("gauge.count_note", { seconds: number(machine.trip_s, 1) }),
});

function speed({ screen, machine, tags }) {
  const set = tags.maintenance_key ? machine.jog_rpm : machine.selector_rpm[tags.selector - 1];
  const full = 1.05 * Math.max(...machine.selector_rpm);
  return { value: screen.rpm && Math.abs(screen.rpm), full, limit: set, note: t("gauge.set", { rpm: number(set) }) };
}

function heat({ screen, alarms }) {
  const trouble = alarms.some(({ name, active }) => name === "motor_hot" && active);
  const note = t(trouble ? "gauge.hot" : "gauge.heat_trip", { limit: MOTOR_TRIP_PCT });
  return { value: screen.heat_pct, full: 130, limit: MOTOR_TRIP_PCT, trouble, note };
}

const level = ({ screen }) => ({ value: screen.level_pct, full: 100, note: t("gauge.by_sensor") });

const throughput = ({ screen, tags }) => ({
  value: screen.kg_per_hour,
  note: `${number(tags.energy_kwh, 2)} kWh`,
});

function driveDisplay() {
  const [digits, note] = [segmentDisplay(), h("span.note")];
  const element = h(".gauge", { "data-gauge": "drive" }, h("span.label", t("gauge.drive")), digits.element, note);
  function update({ screen: { display } }) {
    digits.show(display);
    setText(note, /\d\.\d/.test(display) ? "Hz" : t(`display.${display || "dark"}`));
    setAttribute(note, "title", note.textContent);
  }
  return { element, update };
}

export function gauges() {
  const parts = [
    gauge("current", "A", 1, current),
    gauge("count", "s", 1, count),
    driveDisplay(),
    gauge("speed", "rpm", 0, speed),
    gauge("heat", "%", 0, heat),
    gauge("level", "%", 0, level),
    gauge("throughput", "kg/h", 0, throughput),
  ];
  return {
    element: h(
      ".gauges",
      parts.map((part) => part.element),
    ),
    update: updating(...parts),
  };
}
