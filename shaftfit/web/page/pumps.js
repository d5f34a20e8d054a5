// The table of a list's rows.

import { about } from "./about.js";
import { openCalculation } from "./calculation.js";
import { button, choices, el, labelled, right } from "./dom.js";
import { paged } from "./paged.js";
import { checksInBrief, exactly, inWords, notMet, ruleName, stepMark, verdict } from "./parts.js";
import { number, show, worded } from "./units.js";

const couplingOf = (row) => row.selection ?? row.installed;

function tag(row, phrases, request) {
  const chosen = couplingOf(row);
  const body = chosen && { duty: row.duty, size: chosen.size, at: exactly(chosen), objective: about.objectives[request.objective]?.measure };
  return [
    chosen ? button(row.tag, () => openCalculation(body, { intro: phrases.reason, description: row.description }), { class: "link" }) : row.tag,
    row.description && [" ", el("span", { class: "description" }, row.description)],
  ];
}

const findings = ({ trouble = [], note }) => [trouble.map((line) => el("div", { class: "error" }, line)), note && el("div", { class: "quiet" }, note)];
const drive = ({ duty }) => duty && [`${show(duty.power, "kW", 4)},\u00a0${show(duty.speed, "rpm")}`, el("div", { class: "quiet" }, inWords(duty.machine))];
const mass = (chosen) => show(chosen.mass_kg, "kg") + (chosen.estimated.includes("mass_kg") ? " (estimated)" : "");

// The JSON calls such a row unverified. The page says that a check is not met.
const onlyPractice = (row) => row.status === "unverified" && row.not_met.length > 0 && row.installed?.verified;

const LAYOUTS = {
  fleet: {
    headers: [right("Row"), "Tag", right("Qty"), "Duty", "Coupling", right("DBSE"), right("Mass"), right("Added")],
    cells: (row, phrases, request) => [
      row.row, tag(row, phrases, request), row.duty?.quantity, drive(row),
      [row.selection && [`${row.selection.size}, ${phrases.hubs}`, notMet(row.selection.practice_not_met)], row.status === "no_fit" && verdict(row.status), findings(phrases)],
      row.selection && show(row.selection.dbse_mm, "mm", 5),
      row.selection && mass(row.selection),
      row.own_best && show(row.extra_mass_kg, "kg"),
    ],
  },
  audit: {
    headers: [right("Row"), "Tag", "Duty", "Installed", "Verdict", "Limit most used", "Replacement"],
    cells: (row, phrases, request) => [
      row.row, tag(row, phrases, request), drive(row), [row.installed?.size ?? row.duty?.installed, findings(phrases), checksInBrief(phrases.checks)],
      [!onlyPractice(row) && verdict(row.status), notMet(row.installed?.practice_not_met ?? row.not_met.map((check) => check.rule))],
      row.rule && [ruleName(row.rule), " ", el("span", { class: "number" }, phrases.use)],
      row.replacement && [row.replacement.size, notMet(row.replacement.practice_not_met)],
    ],
  },
};

const ALL = "all";

// `filter` has `rows`, a list of row numbers, or `step`, which is null for the rows with no coupling.
export function pumps(result, filter, onFilter) {
  const [layout, numbers, { steps, rows: phrasesOfRows }] = [LAYOUTS[result.kind], new Set(filter.rows), worded(result)];
  const isShown = (row) => (!filter.rows || numbers.has(row.row)) && (filter.step === undefined || row.next_step === filter.step);
  const rows = result.rows.map((row, n) => [row, phrasesOfRows[n]]).filter(([row]) => isShown(row));
  const stepNames = new Map(steps.map(({ step, name }) => [step, name]));
  const text = ([row]) => [
    row.tag, row.description, row.duty?.machine, couplingOf(row)?.size ?? row.duty?.installed, row.status, row.change,
    row.warnings.length > 0 && "warning", couplingOf(row)?.practice_not_met.length > 0 && "not met",
  ].filter(Boolean).join(" ");
  const cells = ([row, phrases]) => [
    ...layout.cells(row, phrases, result.request), ...(result.revision ? [row.change] : []), stepMark(row.next_step, stepNames.get(row.next_step)),
  ];
  const stepChoice = choices(
    [[ALL, "any"], ...steps.map(({ step, name, count }) => [String(step), `${name} (${number(count)})`])],
    filter.step === undefined ? ALL : String(filter.step),
    { id: "step-filter", onchange: (event) => onFilter({ step: steps[event.target.selectedIndex - 1]?.step }) });
  return [
    el("h3", { id: "rows-title" }, filter.rows ? ["Some of the rows ", button("Show all", () => onFilter({}), { class: "link" })] : "Each row"),
    paged(rows, {
      id: "pumps", findId: "find", countId: "shown", label: "Find a tag, description, size or status", perPage: 50,
      headers: [...layout.headers, ...(result.revision ? ["Change"] : []), "Next step"], cells, text, filters: labelled("Next step", stepChoice),
    }),
  ];
}
