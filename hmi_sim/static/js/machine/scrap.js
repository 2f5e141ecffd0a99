// Loose plastic: pieces in the hopper and chamber, and flakes under the screen.

import { s } from "../dom.js";

const SHAPES = [
  "M-9-6 8-8 10 4-3 8z",
  "M-10-3 9-7 6 7-7 6z",
  "M-8-8 9-2-2 9z",
  "M-11-4h22v7h-22z",
  "M-8-7h15v5h-9v9h-6z",
];

/** Scatter that is the same on every page load, between 0 and 1. */
const scatter = (seed) => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;

/** A box of pieces. `fill(share)` shows them from the bottom up. */
export function pile(group, { left, right, top, bottom }) {
  const pieces = [];
  for (let y = bottom; y > top; y -= 9) {
    for (let x = left; x < right; x += 14) {
      const seed = x * 7 + y;
      const height = y + 8 * scatter(seed + 1) - 4;
      const piece = s(`path.shade-${Math.floor(4 * scatter(seed + 2))}`, {
        d: SHAPES[Math.floor(SHAPES.length * scatter(seed + 3))],
        transform: `translate(${x + 10 * scatter(seed)} ${height}) rotate(${360 * scatter(seed + 4)})`,
      });
      pieces.push({ piece, share: Math.max(0.002, (bottom - height) / (bottom - top)) });
    }
  }
  pieces.sort((one, other) => one.share - other.share);
  let shown = 0;
  return (share) => {
    const count = pieces.findLastIndex((each) => each.share <= share) + 1;
    if (count === shown) return;
    shown = count;
    group.replaceChildren(...pieces.slice(0, count).map((each) => each.piece));
  };
}

/** Flakes that fall from the screen to the bin. The returned function moves them on to a time. */
export function shower(group) {
  const flakes = Array.from({ length: 22 }, (_, index) => s(`path.shade-${index % 4}`, { d: "M0 0l5 1-3 4z" }));
  group.append(...flakes);
  return (seconds) =>
    flakes.forEach((flake, index) => {
      const fallen = (1.6 * seconds + scatter(index + 1)) % 1;
      flake.setAttribute("transform", `translate(${224 + 5 * index} ${342 + 68 * fallen ** 2})`);
    });
}
