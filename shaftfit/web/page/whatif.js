// Breakpoints, the selection map and headroom for the current duty.

import { fieldOf } from "./about.js";
import * as api from "./api.js";
import { alertOf, byId, choices, el, fill, labelled, picture, right, table } from "./dom.js";
import { fields, inPageWords } from "./form.js";
import { breaches, caveats, conditions, remarks, ruleName, verdict, warnings } from "./parts.js";
import { converted, unitName, withUnit, worded } from "./units.js";

const MAP_POINTS = 120;
const axes = [{ name: "power" }, { name: "" }];
const unitOf = (name) => fieldOf(name)?.unit ?? "";
const fresh = api.latest();

// The range lies around the duty's own value, until the user types a range.
function range(axis, duty) {
  const unit = unitOf(axis.name);
  const now = duty[axis.name];
  const usual = now ? [now / 2, now * 2].map((x) => String(Number(converted(x, unit).toPrecision(3)))) : ["", ""];
  return [axis.from ?? usual[0], axis.to ?? usual[1]];
}

function controls(axis, position, duty, redraw) {
  // The figures of an installed coupling change no selection.
  const numeric = fields.filter(({ form, group }) => ["quantity", "count"].includes(form) && group !== "Installed").map((field) => [field.name, field.label]);
  const unit = unitName(unitOf(axis.name));
  const ends = ["from", "to"].map((end, n) =>
    labelled(`${end === "from" ? "From" : "To"}${unit ? ` (${unit})` : ""}`, el("input", {
      id: `${end}-${position}`, type: "text", value: range(axis, duty)[n], size: 8,
      onchange: (event) => { axis[end] = withUnit(event.target.value.trim(), unitOf(axis.name)); redraw(false); },
    })));
  const onchange = (event) => { axes[position] = { name: event.target.value }; redraw(true); byId(`vary-${position}`).focus(); };
  const options = position ? [["", "nothing else"], ...numeric] : numeric;
  return [labelled(position ? "Map against" : "Vary", choices(options, axis.name, { id: `vary-${position}`, onchange })), axis.name && ends];
}

function steps(result) {
  const rows = result.steps.map((step, n) => {
    const { range, selection, dbse, reason } = worded(result).steps[n];
    return [...range, selection ? [selection, caveats(step.selection, step.practice_not_met)] : verdict("no_fit"), dbse, reason];
  });
  const unit = unitName(result.unit);
  return table([right(`From ${unit}`), right(`To ${unit}`), "Selection", right(`DBSE ${unitName("mm")}`), "Why it ends there"], rows, { id: "steps" });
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
    if (!signal.aborted) fill(output, alertOf(inPageWords(error)));
  }
  if (!signal.aborted) output.removeAttribute("aria-busy");
}

function headroom(result) {
  const rows = result.reaches.map(({ rule }, n) => {
    const { field, now, limit, message, cautions, needs } = worded(result).reaches[n];
    return [field, now, limit, [rule ? ruleName(rule) : message, cautions.map((line) => el("div", { class: "doubt" }, line))], needs];
  });
  return rows.length > 0 && [
    el("h3", {}, `Headroom of ${result.size} `, el("small", { class: "quiet" }, "Each limit holds while the other fields stay as they are.")),
    table(["Field", right("Now"), right("Limit"), "What fails beyond it", "Needed at the limit"], rows, { id: "headroom" }),
  ];
}

export async function showWhatIf(body, signal) {
  const result = await api.json("headroom", body, signal);
  const [form, output] = [el("div", { class: "controls" }), el("div", { id: "explored" })];
  function redraw(withControls) {
    if (withControls) fill(form, axes.map((axis, position) => controls(axis, position, result.duty, redraw)));
    explore(body, result.duty, output);
  }
  const phrases = worded(result);
  fill(byId("view-whatif"),
    el("h2", {}, "What if"), warnings(phrases), form, output, headroom(result), breaches(phrases), conditions(phrases), remarks(phrases));
  redraw(true);
}
