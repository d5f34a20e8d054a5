// Plain figures in the reader's units. The server gives the conversion factors.

import { about } from "./about.js";
import { byId } from "./dom.js";

// The server's phrases for a result: its sentences, and its limits rounded to the safe side.
export const worded = (result) => result.worded[byId("units").value];

const inUs = (unit) => (byId("units").value === "us" ? about.us_units[unit] : null);
export const unitName = (unit) => inUs(unit)?.unit ?? unit;
export const converted = (value, unit) => (inUs(unit) ? value * inUs(unit).factor + inUs(unit).offset : value);

export function number(value, unit = "", digits = 3) {
  if (value == null) return "";
  const shown = converted(value, unit);
  const whole = Math.floor(Math.log10(Math.abs(shown) || 1)) + 1;
  return shown.toLocaleString("en", { maximumSignificantDigits: Math.min(15, Math.max(digits, whole)) });
}

export const show = (value, unit, digits) => `${number(value, unit, digits)}\u00a0${unitName(unit)}`;
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

// A bare number is in the unit shown beside its field, so it is sent with that unit.
export const isBare = (text) => /^[-+±]?[\d\s.,/-]*\d$/.test(text);
export const withUnit = (text, unit) => (unitName(unit) !== unit && isBare(text) ? `${text} ${unitName(unit)}` : text);
