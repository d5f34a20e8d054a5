// Figures in the reader's units. The server says what each unit is worth.

import { byId } from "./dom.js";

let usUnits = {};
export const learnUnits = (table) => (usUnits = table);

const inUs = (unit) => (byId("units").value === "us" ? usUnits[unit] : null);
export const unitName = (unit) => inUs(unit)?.unit ?? unit;
export const converted = (value, unit) => (inUs(unit) ? value * inUs(unit).factor + inUs(unit).offset : value);

export function number(value, unit = "", digits = 4) {
  if (value == null) return "";
  const shown = converted(value, unit);
  const whole = Math.floor(Math.log10(Math.abs(shown) || 1)) + 1;
  return shown.toLocaleString("en", { maximumSignificantDigits: Math.min(15, Math.max(digits, whole)) });
}

export function show(value, unit, digits = 4) {
  if (value == null) return "not published";
  return `${number(value, unit, digits)}${unit && unit !== "°" ? "\u00a0" : ""}${unitName(unit)}`;
}

// A share that is over the limit never reads as 100 %.
export const percent = (share) =>
  share == null ? "" : `${Math.max(Math.round(100 * share), share > 1 + 1e-9 ? 101 : 0).toLocaleString("en")}\u00a0%`;

// A sentence of the server's, with the US equivalent after each quantity.
export function sentence(text) {
  return text.replace(/(?<![\w.,])(-?\d[\d,]*(?:\.\d+)?) (kg·m²|N·m|mm|kW|kg|°C|N)(?![\w/·])/g, (all, figure, unit) =>
    inUs(unit) ? `${all} [${show(Number(figure.replaceAll(",", "")), unit)}]` : all);
}

// A bare number is in the unit shown beside its field, so it is sent with that unit.
export const isBare = (text) => /^[-+±]?[\d\s.,/-]*\d$/.test(text);
export const withUnit = (text, unit) => (unitName(unit) !== unit && isBare(text) ? `${text} ${unitName(unit)}` : text);
