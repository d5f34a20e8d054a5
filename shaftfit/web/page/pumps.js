// The table of a list's rows.

import { openCalculation } from "./calculation.js";
import { button, el } from "./dom.js";
import { paged } from "./paged.js";
import { exactly, inWords, notMet, ruleName, verdict } from "./parts.js";
import { objectives, show, worded } from "./units.js";

const couplingOf = (row) => row.selection ?? row.installed;

function tag(row, phrases, request) {
  const chosen = couplingOf(row);
  const body = chosen && { duty: row.duty, size: chosen.size, at: exactly(chosen), objective: objectives[request.objective]?.measure };
  return [
    chosen ? button(row.tag, () => openCalculation(body, { intro: phrases.reason, description: row.description }), { class: "link" }) : row.tag,
    row.description && [" ", el("span", { class: "description" }, row.description)],
  ];
}

const findings = ({ trouble = [], note }) => [trouble.map((line) => el("div", { class: "error" }, line)), note && el("div", { class: "quiet" }, note)];
const drive = ({ duty }) => duty && [`${show(duty.power, "kW", 4)},\u00a0${show(duty.speed, "rpm")}`, el("div", { class: "quiet" }, inWords(duty.machine))];
const mass = (chosen) => show(chosen.mass_kg, "kg") + (chosen.estimated.includes("mass_kg") ? " (estimated)" : "");

// The JSON calls such a row unverified. The page says that a check is not met.
const onlyPractice = (row) => row.status === "unverified" && row.not_met.length > 0 && row.installed.verified;

const LAYOUTS = {
  fleet: {
    headers: [">Row", "Tag", ">Qty", "Duty", "Coupling", ">DBSE", ">Mass", ">Added", "Status"],
    cells: (row, phrases, request) => [
      row.row, tag(row, phrases, request), row.duty?.quantity, drive(row),
      [row.selection && [`${row.selection.size}, ${phrases.hubs}`, notMet(row.selection.practice_not_met)], findings(phrases)],
      row.selection && show(row.selection.dbse_mm, "mm", 5),
      row.selection && mass(row.selection),
      row.own_best && show(row.extra_mass_kg, "kg"),
      verdict(row.status),
    ],
  },
  audit: {
    headers: [">Row", "Tag", "Duty", "Installed", "Verdict", "Limit most used", "Replacement"],
    cells: (row, phrases, request) => [
      row.row, tag(row, phrases, request), drive(row), [row.installed?.size ?? row.duty?.installed, findings(phrases)],
      [!onlyPractice(row) && verdict(row.status), row.installed && notMet(row.installed.practice_not_met)],
      row.rule && [ruleName(row.rule), " ", el("span", { class: "number" }, phrases.use)],
      row.replacement && [row.replacement.size, notMet(row.replacement.practice_not_met)],
    ],
  },
};

// With `only`, a list of row numbers, the others are left out.
export function pumps(result, only) {
  const [layout, numbers] = [LAYOUTS[result.kind], new Set(only)];
  const rows = result.rows.map((row, n) => [row, worded(result).rows[n]]).filter(([row]) => !only || numbers.has(row.row));
  const text = ([row]) => [
    row.tag, row.description, row.duty?.machine, couplingOf(row)?.size ?? row.duty?.installed, row.status,
    row.warnings.length > 0 && "warning", couplingOf(row)?.practice_not_met.length > 0 && "not met",
  ].filter(Boolean).join(" ");
  return paged(rows, {
    id: "pumps", findId: "find", countId: "shown", label: "Find a tag, description, size or status", perPage: 50,
    headers: layout.headers, cells: ([row, phrases]) => layout.cells(row, phrases, result.request), text,
  });
}
