// The drive's four-digit, seven-segment display.

import { s, setAttribute } from "../dom.js";

const DIGITS = 4;
const SEGMENTS = { a: "M3 0h8", b: "M13 2v8", c: "M13 14v8", d: "M3 24h8", e: "M1 14v8", f: "M1 2v8", g: "M3 12h8" };
// prettier-ignore
const GLYPHS = {
  0: "abcdef", 1: "bc", 2: "abdeg", 3: "abcdg", 4: "bcfg", 5: "acdfg", 6: "acdefg", 7: "abc", 8: "abcdefg", 9: "abcdfg",
  "-": "g", A: "abcefg", B: "cdefg", C: "adef", D: "bcdeg", E: "adefg", F: "aefg", H: "bcefg", I: "bc", L: "def",
  N: "ceg", O: "abcdef", P: "abefg", R: "eg", S: "acdfg", T: "defg", U: "bcdef", Y: "bcdfg",
};

function digit(place) {
  const lit = s("path.lit");
  const unlit = s("path", { d: Object.values(SEGMENTS).join("") });
  return { lit, element: s("g", { transform: `translate(${8 + 20 * place} 5) skewX(-5)` }, unlit, lit) };
}

function outline(character = "") {
  const strokes = [...(GLYPHS[character[0]?.toUpperCase()] ?? "")].map((name) => SEGMENTS[name]);
  return strokes.join("") + (character.endsWith(".") ? "M17.5 24h.1" : "");
}

export function segmentDisplay() {
  const digits = Array.from({ length: DIGITS }, (_, place) => digit(place));
  const element = s(
    "svg.segments",
    { viewBox: "0 0 88 34", role: "img" },
    digits.map((each) => each.element),
  );
  function show(text) {
    const characters = text.match(/[^.]\.?/g)?.slice(0, DIGITS) ?? [];
    digits.forEach(({ lit }, place) => setAttribute(lit, "d", outline(characters[place - DIGITS + characters.length])));
    setAttribute(element, "aria-label", text);
  }
  return { element, show };
}
