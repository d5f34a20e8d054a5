// A whole plant: the upload, its columns, the plan and its downloads. The file stays in the
// browser and is sent with each request, since the server keeps nothing.

import * as api from "./api.js";
import { OBJECTIVE_UNITS, curve } from "./curve.js";
import { alertOf, bullets, button, byId, choices, el, facts, fill, labelled, table } from "./dom.js";
import { mapping } from "./mapping.js";
import { verdict } from "./parts.js";
import { pumps } from "./pumps.js";
import { number, show } from "./units.js";

const MOST_TAGS = 14;
const fresh = api.latest();
let fields = [];
let state = {};

function upload(options) {
  const form = new FormData();
  form.append("file", state.file);
  form.append("options", JSON.stringify({ ...state.settings, ...options }));
  if (options?.objective && byId("prices").files[0]) form.append("prices", byId("prices").files[0]);
  return form;
}

function planOptions() {
  const text = (id) => byId(id).value.trim() || null;
  return {
    objective: text("plan-objective"), spare: text("plan-spare"), max_sizes: text("max-sizes"),
    max_penalty: text("max-penalty"), store: text("store") ? [text("store")] : [],
  };
}

// Runs one piece of work at a time, with its progress and a way to cancel it.
async function working(stage, work) {
  const signal = fresh();
  const words = el("span", { id: "stage" }, stage);
  const cancel = () => { fresh(); fill(byId("work"), el("p", {}, "Cancelled.")); };
  fill(byId("work"), el("progress", { "aria-label": "Working" }), words, button("Cancel", cancel));
  try {
    await work(signal, (text) => (words.textContent = text));
    if (!signal.aborted) fill(byId("work"));
  } catch (error) {
    if (!signal.aborted) fill(byId("work"), alertOf(error));
  }
}

// The curve does not depend on the number of spares, so it is kept when only that changes.
async function solve(signal, onProgress, withCurve) {
  const options = planOptions();
  const points = !withCurve && state.points;
  byId("plan").setAttribute("aria-busy", "true");
  try {
    const result = await api.withProgress("fleet/upload", upload({ ...options, trade_off: !points }), onProgress, signal);
    Object.assign(state, { result, options, points: points || result.trade_off });
  } catch (error) {
    if (withCurve && !signal.aborted) Object.assign(state, { result: null, points: null });
    if (withCurve && signal.aborted) state.points = null;
    throw error;
  } finally {
    byId("plan").removeAttribute("aria-busy");
    showPlant();
  }
}

const plan = (withCurve) => state.file && working("Planning", (signal, onProgress) => solve(signal, onProgress, withCurve));

function read() {
  Object.assign(state, { result: null, points: null });
  showPlant();
  return working("Reading the list", async (signal, onProgress) => {
    const reading = await api.json("columns", upload(), signal);
    const [focused, wasOpen] = [document.activeElement?.id, byId("columns").querySelector("details")?.open];
    const unsettled = reading.problems.some((problem) => problem.severity === "error");
    const used = reading.columns.filter((column) => column.field);
    fill(byId("columns"),
      el("details", { open: unsettled || wasOpen },
        el("summary", {}, `Columns of ${reading.file}: ${used.map((column) => `${column.header} → ${column.field}`).join(", ") || "none known"}`),
        mapping(reading, fields, state.settings, read)),
      bullets("Check how it was read", [...reading.problems.map((problem) => problem.message), ...reading.assumptions], "caution"));
    byId(focused)?.focus();
    byId("audit").hidden = !used.some((column) => column.field === "installed");
    if (!unsettled) await solve(signal, onProgress, true);
  });
}

function take(file) {
  if (!file) return;
  state = { file, settings: { column: {} } };
  fill(byId("columns"));
  read();
}

function summary({ plan }) {
  const unit = OBJECTIVE_UNITS[plan.objective];
  const estimate = (key) => (plan.estimated.includes(key) ? " (with estimates)" : "");
  const extra = plan.total_mass_kg - plan.own_best_mass_kg;
  const covers = ({ tags }) => tags.slice(0, MOST_TAGS).join(", ") + (tags.length > MOST_TAGS ? ` and ${number(tags.length - MOST_TAGS)} more` : "");
  const spare = (line) => line.size + (line.dbse_mm ? ` × ${show(line.dbse_mm, "mm", 5)}` : "") + (line.in_store ? " (in store)" : "");
  return {
    head: [
      el("h2", { id: "plan-title" }, `${plan.spares.length} spares for ${number(plan.pumps)} pumps `, verdict(plan.proof)),
      facts([
        ["Total mass", show(plan.total_mass_kg, "kg", 5) + estimate("total_mass_kg")],
        ["Total inertia", show(plan.total_inertia_kg_m2, "kg·m²") + estimate("total_inertia_kg_m2")],
        plan.total_cost != null && ["Purchase and spares", number(plan.total_cost, "", 9)],
        Math.abs(extra) > 1e-6 && ["Standardising adds", `${show(extra, "kg")} against each pump's own best, in ${plan.own_best_sizes} sizes`],
        plan.proof !== "optimal" && ["Not proven", `No plan with as few spares is under ${show(plan.bound, unit)}`],
        plan.unpriced.length > 0 && ["Left out, no price", plan.unpriced.join(", ")],
      ]),
    ],
    spares: [el("h3", {}, "Spares"), table(["Spare", ">Pumps", "Covers"], plan.spares.map((line) => [spare(line), number(line.pumps), covers(line)]), { id: "spares" })],
  };
}

function saver(text, format, query = {}) {
  const audited = state.result.kind === "audit";
  const name = `${state.file.name.replace(/\.[^.]*$/, "")}-${audited ? "audit" : "plan"}.${format}`;
  const options = audited ? {} : { ...state.options, trade_off: true };
  return button(text, () => working(`Writing ${name}`, (signal) =>
    api.download(`${state.result.kind}/upload`, upload(options), { format, ...query }, name, signal)));
}

export function showPlant() {
  const { result, points } = state;
  if (!result) return fill(byId("plan"));
  const counts = {};
  for (const row of result.rows) counts[row.status] = (counts[row.status] ?? 0) + 1;
  const doubtful = result.rows.filter((row) => row.warnings.length).length;
  const tally = el("p", { id: "tally" }, "Rows: ", Object.entries(counts).map(([status, count]) => [`${number(count)} `, verdict(status), " "]),
    doubtful > 0 && el("strong", { class: "error" }, `${number(doubtful)} with a warning; find "warning" below.`));
  if (result.kind === "audit") {
    return fill(byId("plan"), el("h2", {}, "Installed couplings, worst first"), tally, el("p", { class: "actions" }, saver("Workbook", "xlsx")), pumps(result));
  }
  const parts = result.plan && summary(result);
  const pick = async (count) => {
    byId("max-sizes").value = count;
    await plan(false);
    document.querySelector('#curve [aria-pressed="true"]')?.focus({ preventScroll: true });
  };
  fill(byId("plan"),
    parts ? parts.head : alertOf(result.shortfall),
    tally,
    el("p", { class: "actions" }, saver("Workbook", "xlsx"), saver("PDF", "pdf"), saver("PDF with a sheet for each pump", "pdf", { pump_sheets: true })),
    points?.length > 0 && [el("h3", {}, "Trade-off: choose a point"), curve(points, result.request.objective, result.plan?.spare_count, pick)],
    parts?.spares,
    el("h3", {}, "Each pump"),
    pumps(result));
}

export function buildPlant(about) {
  fields = about.fields;
  const view = byId("view-plant");
  const onchange = () => plan(true);
  const text = (id, placeholder, handler = onchange) => el("input", { id, type: "text", size: placeholder.length + 2, placeholder, onchange: handler });
  const audit = () => working("Auditing", async (signal, onProgress) => {
    state.result = await api.withProgress("audit/upload", upload(), onProgress, signal);
    showPlant();
  });
  // Cleared first, so that choosing the same file again reads its new revision.
  const picker = { onclick: (event) => (event.target.value = ""), onchange: (event) => take(event.target.files[0]) };
  fill(view,
    el("div", { id: "drop" },
      labelled("Drop an equipment list here, or choose one (CSV, xlsx, xls, ods, JSON, TOML)", el("input", { id: "list", type: "file", ...picker })),
      el("a", { href: "/api/v1/template" }, "Empty list to fill in")),
    el("div", { id: "columns" }),
    el("div", { class: "controls" },
      labelled("Minimise", choices([["mass", "mass"], ["inertia", "inertia"], ["cost", "cost"]], "mass", { id: "plan-objective", onchange })),
      labelled("A spare is", choices([["size", "a size"], ["unit", "a size and length"]], "size", { id: "plan-spare", onchange })),
      labelled("Most spares", text("max-sizes", "no limit", () => plan(false))),
      labelled("Most added to a pump", text("max-penalty", "50% or 5 kg")),
      labelled("In the store", text("store", "TSK-0075, TLK-0300")),
      labelled("Price list", el("input", { id: "prices", type: "file", onchange })),
      button("Plan", onchange),
      button("Audit installed", audit, { id: "audit", hidden: true })),
    el("div", { id: "work", role: "status" }),
    el("div", { id: "plan" }));
  view.addEventListener("dragover", (event) => event.preventDefault());
  view.addEventListener("drop", (event) => {
    if (event.target.id === "prices") return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  });
}
