// How a list's result starts: the counts by next step, the plan's headline, then each finding once.

import { button, el, facts } from "./dom.js";
import { verdict } from "./parts.js";
import { counted, number, worded } from "./units.js";

const MOST_FINDINGS = 5;

function verdictCounts(rows) {
  const byStatus = new Map();
  for (const { status } of rows) byStatus.set(status, (byStatus.get(status) ?? 0) + 1);
  return el("span", { id: "tally" }, [...byStatus].map(([status, count]) => el("span", {}, `${number(count)} `, verdict(status), " ")));
}

export function counts(result, onFilter) {
  const phrases = worded(result);
  const unproven = result.plan && result.plan.proof !== "optimal";
  const tile = ({ step, count, counted: words, meaning }) => button(
    [el("span", {}, el("b", {}, number(count)), ` ${words} `), el("small", {}, meaning)],
    () => onFilter({ step }), { class: `step-${step ?? "none"}`, title: "Show these rows" });
  return [
    el("h2", {}, `${result.reading.file}: ${counted(result.rows.length, "row")}`),
    el("div", { id: "step-counts", role: "group", "aria-label": "Rows by next step" }, phrases.steps.map(tile)),
    phrases.plan_headline && el("p", { id: "plan-headline" }, "Plan: ", el("strong", {}, phrases.plan_headline), " ", unproven && verdict("feasible", "not proven")),
    phrases.shortfall && el("p", { class: "error", role: "alert" }, phrases.shortfall),
    facts([result.kind === "audit" && ["Verdicts", verdictCounts(result.rows)], ...(phrases.revision?.facts ?? []), ...phrases.counts], { id: "counts" }),
  ];
}

// `onRemedy` takes one of a problem's remedies, and `onFilter`, if given, the rows to show.
export function findings({ step, title, problems, has_questions }, { onRemedy, onFilter, onQuestions }) {
  const items = problems.map(({ severity, sentence, rows, remedies, price }) =>
    el("li", { class: severity === "error" ? "error" : null }, sentence,
      el("span", { class: "remedies" },
        remedies.map((remedy) => button(remedy.label, () => onRemedy(remedy), { class: "link" })),
        onFilter && rows.length > 0 && button(rows.length > 1 ? "Show the rows" : "Show the row", () => onFilter({ rows }), { class: "link" })),
      price && el("span", { class: "price" }, price)));
  // Rows to review are in the plan, so none of their findings is folded away.
  const rest = step === "review" ? [] : items.splice(MOST_FINDINGS);
  return items.length > 0 && el("div", { class: `findings step-${step ?? "none"}` },
    el("h3", {}, title, has_questions && button("Go to the questions", () => onQuestions({ title, rows: new Set(problems.flatMap(({ rows }) => rows)) }), { class: "link" })),
    el("ul", {}, items),
    rest.length > 0 && el("details", {}, el("summary", {}, `${number(rest.length)} more`), el("ul", {}, rest)));
}

export const sections = (result, handlers) => el("div", { id: "problems" }, worded(result).sections.map((section) => findings(section, handlers)));
