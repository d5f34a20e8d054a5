// Breakpoints, the selection map and headroom for the current duty.

import * as api from "./api.js";
import { alertOf, byId, choices, el, fill, labelled, picture, table } from "./dom.js";
import { fields } from "./form.js";
import { hubs, said, verdict } from "./parts.js";
import { converted, number, sentence, show, unitName, withUnit } from "./units.js";

const MAP_POINTS = 120;
const axes = [{ name: "power" }, { name: "" }];
const unitOf = (name) => fields.find((field) => field.name === name)?.unit ?? "";
const fresh = api.latest();

// Around the duty's own value, until the user types a range.
function range(axis, duty) {
  const unit = unitOf(axis.name);
  const now = duty[axis.name];
  const usual = now ? [now / 2, now * 2].map((x) => String(Number(converted(x, unit).toPrecision(3)))) : ["", ""];
  return [axis.from ?? usual[0], axis.to ?? usual[1]];
}

function controls(axis, place, duty, redraw) {
  const numeric = fields.filter((field) => ["quantity", "count"].includes(field.form)).map((field) => [field.name, field.label]);
  const unit = unitName(unitOf(axis.name));
  const ends = ["from", "to"].map((end, n) =>
    labelled(`${end === "from" ? "From" : "To"}${unit ? ` (${unit})` : ""}`, el("input", {
      id: `${end}-${place}`, type: "text", value: range(axis, duty)[n], size: 8,
      onchange: (event) => { axis[end] = withUnit(event.target.value.trim(), unitOf(axis.name)); redraw(false); },
    })));
  const onchange = (event) => { axes[place] = { name: event.target.value }; redraw(true); byId(`vary-${place}`).focus(); };
  const options = place ? [["", "nothing (breakpoints)"], ...numeric] : numeric;
  return [labelled(place ? "Map against" : "Vary", choices(options, axis.name, { id: `vary-${place}`, onchange })), axis.name && ends];
}

function steps(result) {
  const rows = result.steps.map((step) => [
    number(step.from, result.unit, 6),
    number(step.to, result.unit, 6),
    step.selection ? [`${step.selection.size}, ${hubs(step.selection)} `, !step.selection.verified && verdict("unverified")] : verdict("no_fit"),
    [...new Set(step.dbse_range_mm?.map((length) => number(length, "mm", 5)))].join(" to "),
    sentence(step.reason),
  ]);
  const unit = unitName(result.unit);
  return table([`>From ${unit}`, `>To ${unit}`, "Selection", `>DBSE ${unitName("mm")}`, "At its end"], rows, { id: "steps" });
}

async function explore(body, duty, output) {
  const signal = fresh();
  const used = axes.filter((axis) => axis.name);
  const ranges = used.map((axis) => range(axis, duty).map((end) => withUnit(end, unitOf(axis.name))));
  if (ranges.flat().includes("")) return fill(output, el("p", { class: "quiet" }, "Give the range to explore."));
  if (used[0].name === used[1]?.name) return fill(output, alertOf({ message: "Choose two different fields for a map." }));
  const asked = { ...body, vary: Object.fromEntries(used.map((axis, n) => [axis.name, ranges[n]])), points: MAP_POINTS };
  output.setAttribute("aria-busy", "true");
  try {
    const result = used.length === 1 && (await api.json("whatif", asked, signal));
    const chart = await api.image("whatif", asked, signal);
    fill(output, picture(chart, result ? "Breakpoints" : "Selection map", { class: "chart" }), result && steps(result));
  } catch (error) {
    if (!signal.aborted) fill(output, alertOf(error));
  }
  if (!signal.aborted) output.removeAttribute("aria-busy");
}

function headroom(result) {
  const built = (chosen) => `${hubs(chosen)}, DBSE ${show(chosen.dbse_mm, "mm", 5)}`;
  const rows = result.reaches.map((reach) => [
    fields.find((field) => field.name === reach.field).label,
    reach.value == null ? "" : show(reach.value, reach.unit),
    reach.limit == null ? "" : `${reach.direction === "up" ? "≤" : "≥"} ${show(reach.limit, reach.unit, 6)}`,
    (reach.rule ?? reach.message) + (reach.verified_to == null ? "" : `; unverified past ${show(reach.verified_to, reach.unit, 6)}`),
    reach.at_limit && built(reach.at_limit) !== built(result.configuration) && built(reach.at_limit),
  ]);
  return rows.length > 0 && [
    el("h3", {}, `Headroom of ${result.size}, each field alone`),
    table(["Field", ">Now", ">Limit", "Then fails", "It then needs"], rows, { id: "headroom" }),
  ];
}

export async function showWhatIf(body, signal) {
  const result = await api.json("headroom", body, signal);
  const [form, output] = [el("div", { class: "controls" }), el("div", { id: "explored" })];
  function redraw(withControls) {
    if (withControls) fill(form, axes.map((axis, place) => controls(axis, place, result.duty, redraw)));
    explore(body, result.duty, output);
  }
  fill(byId("view-whatif"), el("h2", {}, "What if"), form, output, headroom(result),
    said("Warnings", result.warnings, "caution"), said("Confirm before ordering", result.conditions, "caution"), said("Assumptions", result.assumptions));
  redraw(true);
}
