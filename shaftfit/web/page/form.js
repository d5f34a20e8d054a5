// The duty's form, which the address mirrors.

import { byId, choices, el, fill } from "./dom.js";
import { isBare, unitName, withUnit } from "./units.js";

const USUAL = ["power", "speed", "driver_shaft", "driven_shaft", "dbse", "machine", "standard"];
const NOT_FOR_ONE_DUTY = ["quantity", "pinned"];
const RANKING = [
  { name: "objective", label: "Minimise", form: "choice", choices: ["inertia"], usual: "mass", group: "Ranking", unit: "", help: "What the selection has least of." },
  { name: "published_only", label: "Published figures only", form: "flag", group: "Ranking", unit: "", help: "Leave out couplings whose objective is estimated." },
];
const USUAL_WORDS = { machine: "centrifugal pump", driver: "electric motor", membrane: "stainless", standard: "none" };

export let fields = [];
const control = (name) => byId(`field-${name}`);
const all = () => [...fields, ...RANKING];
const inWords = (word) => String(word).replaceAll("_", " ").replace(/^(api|iso)(\d)/, (_, a, b) => `${a.toUpperCase()} ${b}`);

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
    el("small", { id: `${id}-help`, class: "help" }, field.help),
    el("small", { id: `${id}-error`, class: "error", role: "alert" }));
}

export function buildForm(about, onChange) {
  fields = about.fields.filter((field) => !NOT_FOR_ONE_DUTY.includes(field.name));
  const rowOf = (field) => row(field, about.defaults[field.name]);
  const rest = all().filter((field) => !USUAL.includes(field.name));
  const form = fill(byId("form"),
    el("h2", {}, "Duty"),
    USUAL.map((name) => rowOf(fields.find((field) => field.name === name))),
    [...new Set(rest.map((field) => field.group))].map((group) =>
      el("details", {}, el("summary", {}, group), rest.filter((field) => field.group === group).map(rowOf))));
  form.addEventListener("input", () => { hideOverriddenUnits(); onChange(); });
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const [name, value] of new URLSearchParams(location.search)) {
    const input = control(name);
    if (!input) continue;
    // A value that no option has must reach the server and be refused there, not vanish.
    if (input.options && ![...input.options].some((option) => option.value === value)) input.append(el("option", { value }, value));
    input.value = value;
    input.closest("details")?.setAttribute("open", "");
  }
  showUnits();
}

// On a change of units, what was typed keeps its meaning.
export function showUnits() {
  for (const field of fields) {
    const [input, label] = [control(field.name), byId(`field-${field.name}-unit`)];
    const [before, now] = [label.textContent, unitName(field.unit)];
    if (before && before !== now && isBare(input.value.trim())) input.value = `${input.value.trim()} ${before}`;
    label.textContent = now;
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

export function showError(error) {
  for (const { name } of all()) {
    const own = error?.field === name;
    byId(`field-${name}-error`).textContent = own ? error.message.replace(`${name}: `, "") : "";
    control(name).setAttribute("aria-invalid", own);
    if (own) control(name).closest("details")?.setAttribute("open", "");
  }
}
