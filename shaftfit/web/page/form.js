// The duty's form, whose values are also kept in the URL.

import { about, fieldOf } from "./about.js";
import { byId, choices, el, fill } from "./dom.js";
import { inWords } from "./parts.js";
import { sketch } from "./sketches.js";
import { isBare, unitName, withUnit } from "./units.js";

const USUAL = ["power", "speed", "driver_shaft", "driven_shaft", "dbse", "machine", "standard", "practice"];
const NOT_FOR_ONE_DUTY = ["quantity", "pinned"];
const RANKING = [
  { name: "objective", label: "Minimise", form: "choice", usual: "mass", group: "Ranking", unit: "", help: "What the selection has least of." },
  { name: "published_only", label: "Published figures only", form: "flag", group: "Ranking", unit: "", help: "Leave out couplings whose objective is estimated." },
];
const USUAL_WORDS = { machine: "centrifugal pump", driver: "electric motor", membrane: "stainless", standard: "none", practice: "advise" };

export let fields = [];
const control = (name) => byId(`field-${name}`);
const all = () => [...fields, ...RANKING];

function row(field, preset) {
  const id = `field-${field.name}`;
  const attributes = { id, name: field.name, title: field.help, "aria-describedby": `${id}-error ${id}-help` };
  const words = field.form === "flag" ? ["yes", "no"] : field.choices;
  const usual = preset ?? field.usual ?? USUAL_WORDS[field.name];
  const input = words.length
    ? choices([["", usual == null ? "" : `(${inWords(usual)})`], ...words.map((word) => [word, inWords(word)])], "", attributes)
    : el("input", { ...attributes, type: "text", placeholder: preset == null ? null : `${preset} ${field.unit}` });
  return el("div", { class: "field" },
    el("label", { for: id }, field.label), input, el("span", { class: "unit", id: `${id}-unit` }),
    el("small", { id: `${id}-help`, class: "help" }, sketch(field.name), field.help),
    el("small", { id: `${id}-error`, class: "error", role: "alert" }));
}

export function buildForm(onChange) {
  fields = about.fields.filter((field) => !NOT_FOR_ONE_DUTY.includes(field.name));
  const [objective] = RANKING;
  objective.choices = Object.keys(about.objectives).filter((name) => about.objectives[name].for_duty && name !== objective.usual);
  const rowOf = (field) => row(field, about.defaults[field.name]);
  const rest = all().filter((field) => !USUAL.includes(field.name));
  const form = fill(byId("form"),
    el("h2", {}, "Duty"),
    USUAL.map((name) => rowOf(fieldOf(name))),
    el("div", { class: "groups" }, [...new Set(rest.map((field) => field.group))].map((group) =>
      el("details", {}, el("summary", {}, group), rest.filter((field) => field.group === group).map(rowOf)))));
  form.addEventListener("input", () => { hideOverriddenUnits(); onChange(); });
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const [name, value] of new URLSearchParams(location.search)) enter(name, value);
  showUnits();
}

function enter(name, value) {
  const input = control(name);
  if (!input) return;
  // A value that is not among the options is kept, so that the server can refuse it.
  if (input.options && ![...input.options].some((option) => option.value === value)) input.append(el("option", { value }, value));
  input.value = value;
  input.closest("details")?.setAttribute("open", "");
}

// The values are in SI. `alone` empties the other fields.
export function setFields(values, { alone = false } = {}) {
  if (alone) for (const { name } of all()) control(name).value = "";
  for (const [name, value] of Object.entries(values)) {
    const { unit } = fieldOf(name);
    enter(name, unitName(unit) === unit ? value : `${value} ${unit}`);
  }
  byId("form").dispatchEvent(new Event("input"));
}

// On a change of units, what was typed keeps its meaning.
export function showUnits() {
  for (const field of fields) {
    const [input, label] = [control(field.name), byId(`field-${field.name}-unit`)];
    const [before, now] = [label.dataset.unit, unitName(field.unit)];
    if (before && before !== now && isBare(input.value.trim())) input.value = `${input.value.trim()} ${before}`;
    label.textContent = label.dataset.unit = now;
  }
  hideOverriddenUnits();
}

function hideOverriddenUnits() {
  for (const { name } of fields) {
    const value = control(name).value.trim();
    byId(`field-${name}-unit`).hidden = /[a-z"]/i.test(value.replace(/[a-z]+\d$/, ""));
  }
}

export const typed = () =>
  Object.fromEntries(all().map(({ name }) => [name, control(name).value.trim()]).filter(([, value]) => value));

export function asked() {
  const { objective, published_only, ...duty } = typed();
  for (const { name, unit } of fields) if (duty[name]) duty[name] = withUnit(duty[name], unit);
  return { duty, objective, published_only };
}

const OPTION_LABELS = {
  max_sizes: "Most spares", max_penalty: "Most added to a pump", store: "In the store", prices: "Price list", time_limit: "Time limit",
  previous: "Previous plan", one_series: "One series", mtbf: "MTBF", lead_time: "Lead time", service_level: "Service level",
  where: "Only rows where", join: "Second list", join_column: "Second list", join_sheet: "Second list", join_encoding: "Second list",
  offers: "Offers", offer_column: "Offers", offer_sheet: "Offers", offer_encoding: "Offers",
};

// The page names a refusal's field by its label.
export function inPageWords({ field, message, reason }) {
  const label = fields.find(({ name }) => name === field)?.label ?? OPTION_LABELS[field];
  return { message: label ? `${label}: ${reason}` : message };
}

export function showError(error) {
  for (const { name } of all()) {
    const atFault = error?.field === name;
    byId(`field-${name}-error`).textContent = atFault ? error.reason : "";
    control(name).setAttribute("aria-invalid", atFault);
    if (atFault) control(name).closest("details")?.setAttribute("open", "");
  }
}
