// Building the page. Text only ever enters as text nodes, so nothing a user typed can become markup.

const SVG = "http://www.w3.org/2000/svg";

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function create(make, selector, content) {
  const [tag, ...classes] = selector.split(".");
  const element = make(tag || "div");
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else setAttribute(element, name, value);
  }
  element.append(...present(content));
  return element;
}

/** An HTML element, with or without attributes: h("p.note", { title: "…" }, "text"). */
export const h = (selector, ...content) => create((tag) => document.createElement(tag), selector, content);

/** An SVG element, likewise. */
export const s = (selector, ...content) => create((tag) => document.createElementNS(SVG, tag), selector, content);

export const button = (label, onclick, attributes = {}, kind = "") =>
  h(`button.button${kind}`, { type: "button", onclick, ...attributes }, label);

/** A drop-down list from [value, label] pairs. */
export const select = (label, choices, attributes = {}) =>
  h(
    "select",
    { "aria-label": label, ...attributes },
    choices.map(([value, text]) => h("option", { value }, text)),
  );

export const table = (headings, body) =>
  h(
    "table",
    h(
      "thead",
      h(
        "tr",
        headings.map((text) => h("th", text)),
      ),
    ),
    body,
  );

export const row = (cells, attributes) =>
  h(
    "tr",
    attributes,
    cells.map((cell) => h("td", cell)),
  );

export const card = (selector, title, tools, ...children) =>
  h(`section.card${selector}`, h("header", h("h2", title), tools), children);

export function setAttribute(element, name, value) {
  const spelt = name.startsWith("aria-") && typeof value === "boolean";
  if (!spelt && (value === false || value == null)) return element.removeAttribute(name);
  const text = !spelt && value === true ? "" : String(value);
  if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const setChildren = (element, ...children) => element.replaceChildren(...present(children));

/** A function that redraws the element's children, but only when its data has changed. */
export function redrawn(element, draw) {
  let drawn;
  return (...data) => {
    const key = JSON.stringify(data);
    if (key === drawn) return;
    drawn = key;
    setChildren(element, draw(...data));
  };
}

/** One update function for several parts. */
export const updating =
  (...parts) =>
  (frame) =>
    parts.forEach((part) => part.update(frame));
