// A passing message: why something was refused, or that it was done.

import { h } from "./dom.js";
import { hasWords, t } from "./language.js";

const SHOWN_MS = 5000;
let current;

export function toast(text) {
  current?.remove();
  const message = h(".toast", { role: "alert" }, text);
  current = message;
  (document.querySelector("dialog[open]") ?? document.body).append(message);
  setTimeout(() => message.remove(), SHOWN_MS);
}

/** The server explains in English, and adds a code where an operator is likely to meet the refusal. */
export const explain = ({ code, error }) => (hasWords(`refused.${code}`) ? t(`refused.${code}`) : error);
