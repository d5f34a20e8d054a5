// Pieces that several views show.

import * as api from "./api.js";
import { alertOf, bullets, button, byId, el, facts, fill, table } from "./dom.js";
import { number, percent, sentence, show } from "./units.js";

export const MARKS = { pass: "✓", fail: "✗", unverified: "?", skipped: "–" };
const TONES = {
  ok: "pass", adequate: "pass", optimal: "pass", conditional: "unverified", feasible: "unverified", oversized: "skipped",
  rejected: "fail", no_fit: "fail", invalid: "fail", overloaded: "fail",
};

export function verdict(word) {
  const tone = TONES[word] ?? word;
  return el("span", { class: `verdict ${tone}` }, `${MARKS[tone]}\u00a0${word.replace("_", " ")}`);
}

export function hubs({ driver_hub, driven_hub }) {
  if (driver_hub === driven_hub) return `${driver_hub} hubs`;
  return `large ${driver_hub === "large" ? "driver" : "driven"} hub`;
}

export const configuration = (chosen) => `${chosen.size}, ${hubs(chosen)}, DBSE ${show(chosen.dbse_mm, "mm", 5)}`;
export const figure = (chosen, key, unit) => show(chosen[key], unit) + (chosen.estimated.includes(key) ? " (estimated)" : "");
export const said = (title, lines, kind) => bullets(title, lines.map(sentence), kind);

export function asBuilt(chosen) {
  return [
    ["Mass", `${figure(chosen, "mass_kg", "kg")}; catalogue ${show(chosen.catalog_mass_kg, "kg")}`],
    ["Inertia", figure(chosen, "inertia_kg_m2", "kg·m²")],
    ["Stiffness", figure(chosen, "stiffness_mnm_per_rad", "MN·m/rad")],
    ["Service factor", number(chosen.service_factor)],
  ];
}

export function refusal(result) {
  return [
    said("Requirements in conflict", result.conflicts.map((conflict) => conflict.message)),
    said("Smallest repairs", result.repairs.map((repair) => `With ${repair.message}, ${repair.selection.size} fits.`), "repairs"),
  ];
}

export function calculations(checks, first) {
  const weight = (check) => (check.rule === first ? -1 : ["fail", "unverified", "pass", "skipped"].indexOf(check.verdict));
  const rows = [...checks].sort((a, b) => weight(a) - weight(b)).map((check) => [
    check.rule,
    verdict(check.verdict),
    [
      check.verdict !== "skipped" && check.formula !== check.message && el("div", { class: "quiet" }, check.formula),
      el("div", {}, sentence(check.message)),
      check.working.map((line) => el("div", { class: "quiet" }, line)),
      check.verdict !== "skipped" && el("small", { class: "quiet" }, `Source: ${check.source}`),
    ],
    percent(check.utilisation),
  ]);
  return table(["Rule", "Verdict", "Calculation", ">Use"], rows, { class: "calculations" });
}

export function sheetButton(text, path, body, format, name) {
  const note = el("span");
  const save = () => api.download(path, body, { format }, `${name}.${format}`).catch((error) => fill(note, alertOf(error)));
  return [button(text, save), note];
}

const freshAudit = api.latest();

// One size against one duty, in the dialog.
export async function openAudit(body, { first, intro } = {}) {
  const dialog = byId("dialog");
  const close = button("Close", () => dialog.close(), { class: "close" });
  const content = el("div", {}, "Working…");
  const signal = freshAudit();
  fill(dialog, close, content).showModal();
  try {
    const result = await api.json("explain", body, signal);
    const tag = result.duty.tag ? `${result.duty.tag}: ` : "";
    fill(content,
      el("h2", {}, `${tag}${configuration(result.configuration)} `, verdict(result.status)),
      intro && el("p", {}, sentence(intro)),
      said("Warnings", result.warnings, "caution"),
      refusal(result),
      said("Confirm before ordering", result.conditions, "caution"),
      calculations(result.checks, first),
      facts(asBuilt(result.configuration)),
      said("Notes", result.notes),
      said("Assumptions", result.assumptions),
      el("p", {}, sheetButton("Calculation sheet (PDF)", "explain", body, "pdf", result.duty.tag ?? result.size)));
  } catch (error) {
    if (!signal.aborted) fill(content, alertOf(error));
  }
}

export const sizeButton = (size, body, options) => button(size, () => openAudit({ ...body, size }, options), { class: "link" });
export const exactly = (chosen) => [chosen.driver_hub, chosen.driven_hub, chosen.dbse_mm];
