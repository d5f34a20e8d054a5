// A whole plant: the upload, its options, the work and the downloads. The file stays in the
// browser and is sent with each request, since the server does not keep it.

import * as api from "./api.js";
import { alertOf, button, byId, choices, el, fill, labelled } from "./dom.js";
import { titleBlock, titleBlockFields } from "./downloads.js";
import { inPageWords } from "./form.js";
import { counts, problems } from "./opening.js";
import { planHead, sharedRemarks, spares, tradeOff, unknownMakes } from "./plan.js";
import { pumps } from "./pumps.js";
import { isUnsettled, readingPanels } from "./reading.js";
import { worded } from "./units.js";

const CONTROLS = { practice: "plan-practice", prices: "prices", store: "store", "max-sizes": "max-sizes", "max-penalty": "max-penalty", "time-limit": "time-limit" };
const fresh = api.latest();
const typed = (id) => byId(id).value.trim() || null;
let fields = [];
let state = {};

function listOptions() {
  const { sheets, set, ...settings } = state.settings;
  return { ...settings, set: typed("plan-practice") ? { ...set, practice: typed("plan-practice") } : set };
}

const planOptions = () => ({
  ...listOptions(), objective: typed("plan-objective"), spare: typed("plan-spare"), max_sizes: typed("max-sizes"),
  max_penalty: typed("max-penalty"), store: typed("store") ? [typed("store")] : [], time_limit: typed("time-limit"),
});

function upload(options) {
  const form = new FormData();
  form.append("file", state.file);
  form.append("options", JSON.stringify(options));
  if (options.objective && byId("prices").files[0]) form.append("prices", byId("prices").files[0]);
  return form;
}

// Runs one piece of work at a time, with its progress and a way to cancel it.
async function working(stage, work) {
  const signal = fresh();
  const words = el("span", { id: "stage" }, stage);
  const cancel = () => { fresh(); fill(byId("work"), el("p", {}, "Cancelled.")); };
  const keep = button("Stop and keep the best plan", () => { keep.disabled = true; api.stop(state.running); }, { hidden: true });
  fill(byId("work"), el("progress", { "aria-label": "Working" }), keep, button("Cancel", cancel), words);
  try {
    await work(signal, (text, stoppable) => { words.textContent = text; keep.hidden = !stoppable; });
    if (!signal.aborted) fill(byId("work"));
  } catch (error) {
    if (!signal.aborted) fill(byId("work"), alertOf(inPageWords(error)));
  }
}

// The curve does not depend on the number of spares, so it is kept when only that changes.
// By size the curve comes with the plan. By unit it is slow, so the user must ask for it.
async function solve(signal, onProgress, { sameCurve = false, draw = typed("plan-spare") === "size" } = {}) {
  const options = (state.asked = planOptions());
  if (!sameCurve) state.curve = null;
  const trade_off = draw && !state.curve;
  byId("plan").setAttribute("aria-busy", "true");
  try {
    const result = await api.withProgress("fleet/upload", upload({ ...options, trade_off }), ({ progress, job, has_plan }) => {
      state.running = job;
      onProgress(progress, has_plan);
    }, signal);
    Object.assign(state, { result, options, job: state.running, only: null, curve: trade_off ? result : state.curve });
  } catch (error) {
    // The old plan is removed, since it was for other options.
    if (!sameCurve && options === state.asked) state.result = null;
    throw error;
  } finally {
    byId("plan").removeAttribute("aria-busy");
    showPlant();
  }
}

async function check(signal, onProgress) {
  const options = listOptions();
  const result = await api.withProgress("audit/upload", upload(options), ({ progress }) => onProgress(progress), signal);
  Object.assign(state, { result, options, only: null, curve: null });
  showPlant();
}

function plan(how) {
  state.auditing = false;
  return state.file && working("Planning", (signal, onProgress) => solve(signal, onProgress, how));
}

function audit() {
  state.auditing = true;
  return working("Auditing", check);
}

function read() {
  Object.assign(state, { result: null, curve: null });
  showPlant();
  return working("Reading the list", async (signal, onProgress) => {
    const reading = await api.json("columns", upload(listOptions()), signal).catch((error) => {
      // The panels stay, so that the user can correct a refused value.
      if (state.reading && !signal.aborted) showReading();
      throw error;
    });
    if (!state.settings.sheets.length) state.settings.sheets = [reading.sheet, ...reading.other_sheets];
    state.reading = reading;
    showReading();
    byId("audit").hidden = !reading.columns.some((column) => column.field === "installed");
    if (!isUnsettled(reading)) await (state.auditing ? check : solve)(signal, onProgress);
  });
}

function showReading() {
  const { reading, settings } = state;
  const focused = document.activeElement?.id;
  fill(byId("columns"), isUnsettled(reading) && problems(worded(reading).problems, applyRemedy), readingPanels(reading, fields, settings, read));
  byId(focused)?.focus();
}

// Applies a remedy. One with no value opens the control that takes it.
function applyRemedy({ option, key, value }) {
  const control = byId(CONTROLS[option]);
  if (value != null && control) {
    control.value = value;
    return control.dispatchEvent(new Event("change"));
  }
  if (value != null) {
    if (key == null) state.settings[option] = value;
    else state.settings[option][key] = value;
    return read();
  }
  const panel = control?.closest("details") ?? byId(`panel-${option}`) ?? byId("panel-column");
  panel.open = true;
  if (option === "set" && fields.some((field) => field.name === key)) {
    byId("set-field").value = key;
    byId("set-field").dispatchEvent(new Event("change"));
  }
  (control ?? panel.querySelector("input, select")).focus();
}

function take(file) {
  if (!file) return;
  state = { file, settings: { column: {}, set: {}, map: Object.create(null), sheets: [] } };
  fill(byId("columns"));
  byId("view-plant").classList.add("loaded");
  read();
}

export async function takeExamplePlant() {
  take(new File([await (await fetch("/page/example-plant.csv")).blob()], "example-plant.csv"));
}

function saver(text, format, query = {}) {
  const { file, result, options, job, curve } = state;
  const audited = result.kind === "audit";
  const name = `${file.name.replace(/\.[^.]*$/, "")}-${audited ? "audit" : "plan"}.${format}`;
  // The server holds a plan that would be slow to solve again, or might come out otherwise.
  const held = result.plan && (options.spare === "unit" || result.plan.stopped || result.plan.proof !== "optimal");
  const request = () => (held ? [`/page/jobs/${job}/plan`, {}] : [`${result.kind}/upload`, upload(audited ? options : { ...options, trade_off: curve != null })]);
  return button(text, () => working(`Writing ${name}`, (signal) => api.download(...request(), { format, ...query, ...titleBlock() }, name, signal)));
}

function showRows(only) {
  state.only = only;
  showPlant();
  byId("rows-title").scrollIntoView();
}

function downloads(result) {
  const planned = result.kind === "fleet";
  return [
    el("p", { class: "actions" },
      saver("Workbook", "xlsx"), planned && [saver("PDF", "pdf"), saver("PDF with a sheet for each pump", "pdf", { pump_sheets: true })],
      planned && el("span", { class: "quiet" }, "Each holds an enquiry for the makers.")),
    titleBlockFields("plant"),
  ];
}

async function pick(count) {
  byId("max-sizes").value = count;
  await plan({ sameCurve: true });
  document.querySelector('#curve [aria-pressed="true"]')?.focus({ preventScroll: true });
}

export function showPlant() {
  const { result, curve, only } = state;
  fill(byId("opening"), result?.rows.length > 0 && [counts(result), problems(worded(result).problems, applyRemedy, showRows)]);
  if (!result) return fill(byId("plan"));
  const audited = result.kind === "audit";
  fill(byId("plan"),
    audited ? [el("h2", {}, "Installed couplings, worst first"), unknownMakes(result, showRows)] : planHead(result),
    result.rows.length > 0 && [
      downloads(result),
      sharedRemarks(result),
      !audited && result.plan?.pumps !== 0 && tradeOff(curve, result.plan?.spare_count, pick, () => plan({ draw: true })),
      result.plan && spares(result.plan),
      el("h3", { id: "rows-title" }, only ? ["Some of the rows ", button("Show all", () => showRows(null), { class: "link" })] : "Each row"),
      pumps(result, only),
    ]);
}

export function buildPlant(about) {
  fields = about.fields;
  const view = byId("view-plant");
  const onchange = () => plan();
  // Leaving a field must not restart a search that already has its value.
  const ifChanged = (how) => () => state.file && JSON.stringify(planOptions()) !== JSON.stringify(state.asked) && plan(how);
  const text = (id, placeholder, how) => el("input", { id, type: "text", size: placeholder.length, placeholder, onchange: ifChanged(how) });
  const practice = fields.find((field) => field.name === "practice");
  const practices = [["", `(${about.defaults.practice ?? "advise"})`], ...practice.choices.map((word) => [word, word])];
  // Cleared first, so that choosing the same file again reads its new revision.
  const picker = { onclick: (event) => (event.target.value = ""), onchange: (event) => take(event.target.files[0]) };
  fill(view,
    el("p", { class: "prompt" }, "Plan a coupling for every drive of a plant, with few spares, or audit those installed. The list needs a row for each drive, with its power and speed."),
    el("div", { id: "drop" },
      labelled("Drop an equipment list here, or choose one (CSV, xlsx, xls, ods, JSON, TOML)", el("input", { id: "list", type: "file", ...picker })),
      labelled("Price list, to minimise cost", el("input", { id: "prices", type: "file", onchange })),
      el("span", { class: "actions" },
        button("Use the example plant", takeExamplePlant, { id: "use-example" }),
        el("a", { href: "/api/v1/template" }, "Empty list to fill in"))),
    el("div", { class: "controls" },
      labelled("Minimise", choices(Object.keys(about.objectives).map((name) => [name, name]), "mass", { id: "plan-objective", onchange })),
      labelled("A spare is", choices([["size", "a size"], ["unit", "a size and length"]], "size", { id: "plan-spare", onchange })),
      labelled("Most spares", text("max-sizes", "no limit", { sameCurve: true })),
      labelled("Practice checks", choices(practices, "", { id: "plan-practice", title: practice.help, onchange: () => (state.auditing ? audit() : plan()) })),
      labelled("Most added to a pump", text("max-penalty", "50% or 5 kg")),
      labelled("In the store", text("store", "TSK-0075, TLK-0300")),
      labelled("Time limit", text("time-limit", "seconds")),
      button("Plan", onchange),
      button("Audit installed", audit, { id: "audit", hidden: true })),
    el("div", { id: "work", role: "status" }),
    el("div", { id: "opening" }),
    el("div", { id: "columns" }),
    el("div", { id: "plan" }));
  view.addEventListener("dragover", (event) => event.preventDefault());
  view.addEventListener("drop", (event) => {
    if (event.target.id === "prices") return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  });
}
