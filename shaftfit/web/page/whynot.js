// The grid of sizes against rules.

import * as api from "./api.js";
import { button, byId, el, fill } from "./dom.js";
import { MARKS, openAudit, said, sizeButton } from "./parts.js";
import { percent, show } from "./units.js";

function outcome(size, objective) {
  if (size.selected) return "★ selected";
  if (size.loses_by == null) return "rejected";
  const gap = show(Math.abs(size.loses_by), objective === "mass" ? "kg" : "kg·m²", 3);
  return size.loses_by < 0 ? `unverified; better by ${gap}` : `loses by ${gap}`;
}

function cell(size, rule, body) {
  const check = size.checks.find((each) => each.rule === rule);
  if (!check) return el("td");
  const text = check.verdict === "fail" ? `${MARKS.fail}\u00a0${percent(check.utilisation)}` : MARKS[check.verdict];
  // The size's own button is the keyboard's way in, and shows the same calculation.
  const attributes = { tabindex: -1, title: check.message, "aria-label": `${size.size}, ${rule}: ${check.verdict}` };
  return el("td", { class: check.verdict }, button(text, () => openAudit({ ...body, size: size.size }, { first: rule }), attributes));
}

export async function showWhyNot(body, signal) {
  const result = await api.json("explain", body, signal);
  const checked = [...new Set(result.sizes.flatMap((size) => size.checks.map((check) => check.rule)))];
  const stops = (rule) => result.sizes.some((size) => size.failed.includes(rule) || size.unverified.includes(rule));
  const [rules, met] = [checked.filter(stops), checked.filter((rule) => !stops(rule))];
  const fitting = result.sizes.filter((size) => size.status !== "rejected").length;
  const headers = ["Size", "Outcome", ...rules].map((text) => el("th", { scope: "col" }, text.replaceAll(".", ".\u200b")));
  const rows = result.sizes.map((size, n) =>
    el("tr", { class: `${size.selected ? "selected" : ""} ${size.family === result.sizes[n - 1]?.family ? "" : "first"}` },
      el("th", { scope: "row" }, sizeButton(size.size, body)),
      el("td", { class: "outcome" }, outcome(size, result.request.objective)),
      rules.map((rule) => cell(size, rule, body))));
  fill(byId("view-whynot"),
    el("h2", {}, `${fitting} of ${result.sizes.length} sizes fit`),
    said("Warnings", result.warnings, "caution"),
    el("p", { class: "quiet" }, "✓ passes, ✗ fails at that share of its limit, ? unverified. Choose a size or a cell for its calculation and smallest repair."),
    el("div", { class: "scroll tall" }, el("table", { id: "grid" }, el("thead", {}, el("tr", {}, headers)), el("tbody", {}, rows))),
    met.length > 0 && el("p", { class: "quiet" }, `These stop no size: ${met.join(", ")}.`),
    said("Confirm before ordering", result.conditions, "caution"),
    said("Notes", result.notes),
    said("Assumptions", result.assumptions));
}
