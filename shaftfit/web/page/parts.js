// Pieces that several views show.

import { about } from "./about.js";
import { bullets, el } from "./dom.js";

export const MARKS = { pass: "✓", fail: "✗", unverified: "?", skipped: "–", "not met": "!" };
const TONES = {
  ok: "pass", adequate: "pass", optimal: "pass", conditional: "unverified", feasible: "unverified", "not met": "unverified",
  oversized: "skipped", no_coupling: "skipped", rejected: "fail", no_fit: "fail", invalid: "fail", overloaded: "fail",
  meets: "pass", fails: "fail", not_offered: "skipped",
};
export const tone = (word) => TONES[word] ?? word;
export const inWords = (word) => String(word).replaceAll("_", " ")
  .replace(/^(api|iso|iec|nema)(\d*)$/, (_, body, number) => `${body.toUpperCase()} ${number}`.trim());

export function verdict(word, text = inWords(word)) {
  return el("span", { class: `verdict ${tone(word)}` }, `${MARKS[word] ?? MARKS[tone(word)]}\u00a0${text}`);
}

export const stepMark = (step, text) => el("span", { class: `step step-${step ?? "none"}` }, text);

export const ruleLabel = (rule) => about.rule_labels[rule] ?? rule;
// A rule's label. The tooltip has the identifier that JSON and company rules use.
export const ruleName = (rule) => el("span", { class: "rule", title: rule }, ruleLabel(rule));
export const ruleNames = (rules) => rules.map((rule, n) => [n > 0 && ", ", ruleName(rule)]);

export const notMet = (rules) => rules.length > 0 && el("div", {}, verdict("not met"), " ", ruleNames(rules));
export const caveats = (chosen, rules = chosen.practice_not_met) => [!chosen.verified && [" ", verdict("unverified")], notMet(rules)];
export const exactly = (chosen) => [chosen.driver_hub, chosen.driven_hub, chosen.dbse_mm];

// The checks of a coupling that is known only by its figures, or that a vendor offers.
export const checksInBrief = (checks = []) => checks.length > 0 && el("details", { class: "checks" }, el("summary", {}, "Checks"),
  checks.map(([rule, word, calculation]) => el("div", {}, verdict(word), " ", ruleName(rule), `: ${calculation}`)));

export const warnings = (phrases) => bullets("Warnings", phrases.warnings, "caution");
export const conditions = (phrases) => bullets("Confirm before ordering", phrases.conditions, "caution");
export const remarks = (phrases) => [bullets("Notes", phrases.notes), bullets("Assumptions", phrases.assumptions)];

export function breaches(phrases, wayOut) {
  const items = phrases.breaches.map(({ text, check }) => el("li", {}, text,
    check && el("small", { class: "quiet" }, check.has_figures && `Figures: ${check.calculation}. `, `${check.source}.`)));
  return items.length > 0 && el("div", { class: "caution breaches" }, el("h3", {}, "Practice checks not met"), el("ul", {}, items), wayOut);
}

export const refusal = (phrases) => [
  bullets("Requirements in conflict", phrases.conflicts),
  bullets("The smallest changes that make it fit", phrases.repairs, "repairs"),
];
