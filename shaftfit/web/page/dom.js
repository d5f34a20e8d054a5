// Builds elements. Text only ever goes in as text nodes, so a user's words cannot become markup.

const SVG_TAGS = new Set(["svg", "g", "path", "circle", "text", "line"]);

export const byId = (id) => document.getElementById(id);
export const typedIn = (id) => byId(id).value.trim() || null;

export function el(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, ...children);
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

// The header of a column of numbers, which is aligned on the right.
export const right = (text) => ({ text, class: "number" });

// A row that is a plain string is a subheading.
export function table(headers, rows, attributes = {}) {
  const head = headers.map((header) => el("th", { scope: "col", class: header.class }, header.text ?? header));
  const body = rows.map((cells) => el("tr", {}, Array.isArray(cells)
    ? cells.map((cell, n) => el("td", { class: headers[n].class }, cell))
    : el("th", { colspan: headers.length, class: "heading" }, cells)));
  return el("div", { class: "scroll" }, el("table", attributes, el("thead", {}, el("tr", {}, head)), el("tbody", {}, body)));
}

export function facts(pairs, attributes = {}) {
  return el("dl", attributes, pairs.filter(Boolean).map(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));
}

export function bullets(title, lines, kind = null) {
  if (!lines.length) return null;
  return el("div", { class: kind }, el("h3", {}, title), el("ul", {}, lines.map((line) => el("li", {}, line))));
}

export const button = (text, onclick, attributes = {}) => el("button", { type: "button", onclick, ...attributes }, text);
export const alertOf = (error) => el("p", { class: "error", role: "alert" }, error.message);
export const labelled = (text, control) => el("label", { class: "stacked" }, el("span", {}, text), control);

// An option is a value and its text, or one word for both.
export function choices(options, value, attributes = {}) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  const select = el("select", attributes, pairs.map(([key, text]) => el("option", { value: key }, text)));
  select.value = value;
  return select;
}

export const tickBox = (text, attributes) => el("label", { class: "tick" }, el("input", { type: "checkbox", ...attributes }), text);

// A part that is folded away. `note` stands beside its title, and stays in sight.
export function folded(title, note, content, attributes = {}) {
  return el("details", attributes, el("summary", {}, el("strong", {}, title), el("span", { class: "quiet" }, note)), content);
}

// Unfolds whatever hides a control, and moves to it.
export function reveal(control) {
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block: "center" });
}

// A redraw replaces the control that has the focus, so its successor takes the focus by id.
export function keepingFocus(redraw) {
  const focused = document.activeElement?.id;
  redraw();
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

export function picture(blob, alt, attributes = {}) {
  const src = URL.createObjectURL(blob);
  return el("img", { src, alt, onload: () => URL.revokeObjectURL(src), ...attributes });
}
