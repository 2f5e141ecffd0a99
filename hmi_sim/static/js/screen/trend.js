// Current, speed and level against time, in lanes of their own so that no legend or colour is needed.

import { h } from "../dom.js";
import { duration, number, t } from "../language.js";

const INK = "#232a31";
const MUTED = "#59636e";
const PAPER = "#f8f9fa";
const GRID = "#d3d8dc";
const TRIP = "#b45309";
const TIME_STEPS_S = [5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];

/** A row is [seconds, current, speed, level]; `weight` is the lane's share of the height. */
function lanes({ trip_current_a: trip, current_limit_a: limit, selector_rpm: speeds, reverse_rpm: reverse }) {
  const top = Math.max(...speeds);
  return [
    { name: "current", unit: "A", weight: 0.44, low: 0, high: 1.15 * Math.max(limit, trip), ticks: [0], trip },
    { name: "speed", unit: "rpm", weight: 0.34, low: -1.3 * reverse, high: 1.15 * top, ticks: [0, top] },
    { name: "level", unit: "%", weight: 0.22, low: 0, high: 115, ticks: [0, 100] },
  ];
}

function stroke(pen, colour, width, points, dashes = []) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  pen.setLineDash(dashes);
  pen.beginPath();
  // A missing value leaves a gap.
  points.forEach((point, index) => point && (points[index - 1] ? pen.lineTo(...point) : pen.moveTo(...point)));
  pen.stroke();
}

function write(pen, colour, textAlign, text, x, y) {
  Object.assign(pen, { fillStyle: colour, textAlign, textBaseline: "middle" });
  pen.fillText(text, x, y);
}

function drawLane(pen, lane, box, points, timeTicks) {
  const y = (value) => box.top + (box.height * (lane.high - value)) / (lane.high - lane.low);
  const rule = (value, colour, ink, dashes, decimals) => {
    stroke(
      pen,
      colour,
      1,
      [
        [box.left, y(value)],
        [box.right, y(value)],
      ],
      dashes,
    );
    write(pen, ink, "right", number(value, decimals), box.left - 5, y(value));
  };
  pen.fillStyle = PAPER;
  pen.fillRect(box.left, box.top, box.right - box.left, box.height);
  timeTicks.forEach((x) =>
    stroke(pen, "#e7eaec", 1, [
      [x, box.top],
      [x, box.top + box.height],
    ]),
  );
  lane.ticks.forEach((value) => rule(value, GRID, MUTED));
  if (lane.trip) rule(lane.trip, TRIP, TRIP, [5, 4], 1);
  const title = `${t(`gauge.${lane.name}`)}, ${lane.unit}`;
  pen.fillStyle = `${PAPER}e0`;
  pen.fillRect(box.left, box.top, pen.measureText(title).width + 10, 1.4 * box.em);
  write(pen, MUTED, "left", title, box.left + 5, box.top + 0.75 * box.em);
  stroke(
    pen,
    INK,
    1.5,
    points.map(([x, value]) => (value === null ? null : [x, y(Math.max(value, lane.low))])),
  );
}

function draw(canvas, { rows, machine, from, to, label, marks = [] }) {
  const { clientWidth: width, clientHeight: height } = canvas;
  if (!width || !height) return;
  const { fontSize, fontFamily } = getComputedStyle(canvas);
  const em = parseFloat(fontSize);
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `${fontSize} ${fontFamily}`;

  const [left, right, bottom] = [3 * em, width - 1.8 * em, height - 1.4 * em];
  const x = (time) => left + ((right - left) * (time - from)) / (to - from);
  const step = TIME_STEPS_S.find((each) => (to - from) / each <= 6) ?? (to - from) / 6;
  const offsets = Array.from({ length: Math.floor((to - from) / step + 1e-6) + 1 }, (_, index) => index * step);
  offsets.forEach((offset) => write(pen, MUTED, "center", label(offset), x(from + offset), height - 0.6 * em));

  const shown = rows.filter(([time]) => time >= from && time <= to);
  const timeTicks = offsets.map((offset) => x(from + offset));
  let top = 0;
  lanes(machine).forEach((lane, index) => {
    const box = { left, right, top, height: bottom * lane.weight - 0.6 * em, em };
    drawLane(
      pen,
      lane,
      box,
      shown.map((row) => [x(row[0]), row[index + 1]]),
      timeTicks,
    );
    top += bottom * lane.weight;
  });
  marks.forEach(({ at, colour }) =>
    stroke(
      pen,
      colour,
      1.5,
      [
        [x(at), 0],
        [x(at), bottom - 0.6 * em],
      ],
      [2, 3],
    ),
  );
}

export function trend() {
  const canvas = h("canvas", { role: "img", "aria-label": t("trend.title") });
  let plot;
  new ResizeObserver(() => plot && draw(canvas, plot)).observe(canvas);
  const show = (next) => draw(canvas, (plot = next));
  return {
    element: h(".trend", canvas),
    /** The last `span` seconds. */
    showRecent(rows, machine, span) {
      if (plot?.rows === rows && plot.span === span) return;
      const to = rows.at(-1)?.[0] ?? 0;
      const label = (offset) => (offset === span ? t("trend.now") : `−${duration(span - offset)}`);
      show({ rows, machine, span, from: to - span, to, label });
    },
    /** A whole attempt, with marks at the moments that mattered. */
    showWhole: (rows, machine, to, marks) =>
      show({ rows, machine, from: 0, to: Math.max(to, 1), label: duration, marks }),
  };
}
