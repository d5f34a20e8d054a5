// Small sketches of two shaft ends, which show what DBSE and each misalignment measure.

import { el } from "./dom.js";

const shaft = (from, to, y) => el("path", { class: "shaft", d: `M${from} ${y - 8}H${to}v16H${from}z` });
const centreLine = (from, to, y) => el("path", { class: "centre", d: `M${from} ${y}H${to}` });
const measure = (d) => el("path", { class: "measure", d });
const across = (from, to, y) => measure(`M${from} ${y}H${to}m-5-3l5 3l-5 3M${from + 5} ${y - 3}l-5 3l5 3`);

export const SKETCHES = {
  dbse: {
    caption: "The distance between the shaft ends, which the spacer fills.",
    draw: () => [shaft(4, 48, 24), shaft(112, 156, 24), centreLine(0, 160, 24), measure("M48 35v18M112 35v18"), across(48, 112, 47)],
  },
  angular: {
    caption: "The angle between the two shafts' centre lines.",
    draw: () => [
      shaft(4, 48, 44), centreLine(0, 160, 44),
      el("g", { transform: "rotate(-22 70 44)" }, shaft(108, 150, 44), centreLine(70, 158, 44)),
      measure("M103 44A33 33 0 0 0 100.6 31.6"),
    ],
  },
  offset: {
    caption: "The distance between the centre lines, at the middle of the coupling.",
    draw: () => [
      shaft(4, 48, 42), centreLine(0, 100, 42), shaft(112, 156, 18), centreLine(60, 160, 18),
      measure("M80 18V42m-3-5l3 5l3-5M77 23l3-5l3 5"),
    ],
  },
  axial: {
    caption: "How far a shaft end moves in or out while running.",
    draw: () => [shaft(4, 48, 24), shaft(112, 156, 24), centreLine(0, 160, 24), measure("M112 35v18"), across(94, 130, 47)],
  },
};

export function sketch(name) {
  return name in SKETCHES && el("svg", { class: "sketch", viewBox: "0 0 160 60", "aria-hidden": "true" }, SKETCHES[name].draw());
}
