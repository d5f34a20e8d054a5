// How a list's result starts: the counts, then each problem once with its remedies.

import { button, el, facts } from "./dom.js";
import { verdict } from "./parts.js";
import { counted, number, worded } from "./units.js";

const MOST_PROBLEMS = 6;

export function counts(result) {
  const byStatus = new Map();
  for (const { status } of result.rows) byStatus.set(status, (byStatus.get(status) ?? 0) + 1);
  const tally = el("span", { id: "tally" }, [...byStatus].map(([status, count]) => el("span", {}, `${number(count)} `, verdict(status), " ")));
  const { machines } = worded(result);
  return [
    el("h2", {}, `${result.reading.file}: ${counted(result.rows.length, "row")}`),
    facts([["Status", tally], machines && ["Machines", el("span", { id: "machines" }, machines)]]),
  ];
}

// `onRemedy` takes one of a problem's remedies, and `onRows`, if given, its row numbers.
export function problems(list, onRemedy, onRows) {
  const items = list.map(({ severity, sentence, rows, remedies }) =>
    el("li", { class: severity === "error" ? "error" : null }, sentence,
      el("span", { class: "remedies" },
        remedies.map((remedy) => button(remedy.label, () => onRemedy(remedy), { class: "link" })),
        onRows && rows.length > 0 && button(rows.length > 1 ? "Show the rows" : "Show the row", () => onRows(rows), { class: "link" }))));
  const rest = items.slice(MOST_PROBLEMS);
  return items.length > 0 && el("div", { id: "problems", class: "caution" },
    el("h3", {}, "Problems"),
    el("ul", {}, items.slice(0, MOST_PROBLEMS)),
    rest.length > 0 && el("details", {}, el("summary", {}, `${number(rest.length)} more`), el("ul", {}, rest)));
}
