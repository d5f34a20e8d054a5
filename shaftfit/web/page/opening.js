// How a list's result starts: the counts, then each problem once with what mends it.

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

// `onMend` takes one of a problem's mends, and `onRows`, if given, its row numbers.
export function problems(list, onMend, onRows) {
  const items = list.map(({ severity, sentence, rows, mends }) =>
    el("li", { class: severity === "error" ? "error" : null }, sentence,
      el("span", { class: "mends" },
        mends.map((mend) => button(mend.label, () => onMend(mend), { class: "link" })),
        onRows && rows.length > 0 && button(rows.length > 1 ? "Show the rows" : "Show the row", () => onRows(rows), { class: "link" }))));
  const rest = items.slice(MOST_PROBLEMS);
  return items.length > 0 && el("div", { id: "problems", class: "caution" },
    el("h3", {}, "Problems"),
    el("ul", {}, items.slice(0, MOST_PROBLEMS)),
    rest.length > 0 && el("details", {}, el("summary", {}, `${number(rest.length)} more`), el("ul", {}, rest)));
}
