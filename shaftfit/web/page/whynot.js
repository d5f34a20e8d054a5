// The grid of sizes against checks.

import * as api from "./api.js";
import { openCalculation, sizeButton } from "./calculation.js";
import { button, byId, el, fill } from "./dom.js";
import { MARKS, breaches, conditions, remarks, ruleLabel, ruleName, ruleNames, tone, warnings } from "./parts.js";
import { worded } from "./units.js";

const PASSED = ["pass", "skipped"];

function cell(size, rule, check, body) {
  if (!check) return el("td");
  const [verdict, use, message] = check;
  const text = verdict === "fail" || verdict === "not met" ? `${MARKS[verdict]}\u00a0${use}` : MARKS[verdict];
  // Keyboard users reach the same calculation by the size's button.
  const attributes = { tabindex: -1, title: message, "aria-label": `${size}, ${rule}: ${verdict} (${ruleLabel(rule)})` };
  return el("td", { class: tone(verdict) }, button(text, () => openCalculation({ ...body, size }, { first: rule }), attributes));
}

export async function showWhyNot(body, signal) {
  const result = await api.json("explain", body, signal);
  const phrases = worded(result);
  const checked = [...new Set(phrases.sizes.flatMap((size) => Object.keys(size.checks)))];
  const matters = (rule) => phrases.sizes.some(({ checks }) => checks[rule] && !PASSED.includes(checks[rule][0]));
  const [rules, others] = [checked.filter(matters), checked.filter((rule) => !matters(rule))];
  const headers = ["Size", "Outcome", ...rules.map(ruleName)].map((text) => el("th", { scope: "col" }, text));
  const rows = result.sizes.map((size, n) =>
    el("tr", { class: `${size.selected ? "selected" : ""} ${size.family === result.sizes[n - 1]?.family ? "" : "first"}` },
      el("th", { scope: "row" }, sizeButton(size.size, body)),
      el("td", { class: "outcome" }, phrases.sizes[n].outcome),
      rules.map((rule) => cell(size.size, rule, phrases.sizes[n].checks[rule], body))));
  fill(byId("view-whynot"),
    el("h2", {}, phrases.title),
    warnings(phrases),
    el("p", { class: "quiet" }, "✓ passes, ✗ fails at that share of its limit, ! practice check not met, ? unverified, – not checked. Choose a size or a cell for its calculation, and for the smallest change that makes it fit."),
    el("div", { class: "scroll tall" }, el("table", { id: "grid" }, el("thead", {}, el("tr", {}, headers)), el("tbody", {}, rows))),
    others.length > 0 && el("p", { class: "quiet" }, "These checks stop no size: ", ruleNames(others), "."),
    breaches(phrases),
    conditions(phrases),
    remarks(phrases));
}
