// One size against one duty, with every calculation, in the dialog.

import * as api from "./api.js";
import { alertOf, button, byId, el, facts, fill, right, table } from "./dom.js";
import { sheetButton } from "./downloads.js";
import { breaches, conditions, refusal, remarks, ruleName, verdict, warnings } from "./parts.js";
import { worded } from "./units.js";

const WORST_FIRST = ["fail", "not met", "unverified", "pass", "skipped"];
const fresh = api.latest();

function calculations(checks, first) {
  const weight = (check) => (check.rule === first ? -1 : WORST_FIRST.indexOf(check.verdict));
  const rows = [...checks].sort((a, b) => weight(a) - weight(b)).map((check) => [
    ruleName(check.rule),
    verdict(check.verdict),
    [
      check.verdict !== "skipped" && el("div", { class: "quiet" }, check.formula),
      el("div", {}, check.calculation),
      check.working.map((line) => el("div", { class: "quiet" }, line)),
      check.verdict !== "skipped" && el("small", { class: "quiet" }, check.source),
    ],
    check.use,
  ]);
  return table(["Check", "Verdict", "Calculation", right("Use")], rows, { class: "calculations" });
}

// `first` is the rule to put on top. `intro` is a sentence, and `description` goes beside the tag.
export async function openCalculation(body, { first, intro, description } = {}) {
  const dialog = byId("dialog");
  const close = button("Close", () => dialog.close(), { class: "close" });
  const content = el("div", {}, "Working…");
  const signal = fresh();
  fill(dialog, close, content).showModal();
  try {
    const result = await api.json("explain", body, signal);
    const phrases = worded(result);
    const tag = result.duty.tag ? `${result.duty.tag}: ` : "";
    fill(content,
      el("h2", {}, `${tag}${phrases.title} `, verdict(result.status)),
      description && el("p", { class: "quiet" }, description),
      intro && el("p", {}, intro),
      warnings(phrases),
      refusal(phrases),
      breaches(phrases),
      conditions(phrases),
      calculations(phrases.checks, first),
      facts(phrases.facts),
      remarks(phrases),
      el("p", {}, sheetButton("Calculation sheet (PDF)", "explain", body, "pdf", result.duty.tag ?? result.size)));
  } catch (error) {
    if (!signal.aborted) fill(content, alertOf(error));
  }
}

export const sizeButton = (size, body) => button(size, () => openCalculation({ ...body, size }), { class: "link" });
