// The welcome text, shown until a duty is entered.

import { fieldOf } from "./about.js";
import { button, el } from "./dom.js";
import { setFields } from "./form.js";
import { takeExamplePlant } from "./plant.js";
import { SKETCHES, sketch } from "./sketches.js";

const EXAMPLE_DUTY = { power: "75", speed: "2960", driver_shaft: "65", driven_shaft: "42", dbse: "180", standard: "api610", angular: "0.1", offset: "0.5" };

function examplePlant() {
  location.hash = "plant";
  takeExamplePlant();
}

export function welcome() {
  const figure = ([name, { caption }]) => el("figure", {}, sketch(name), el("figcaption", {}, el("strong", {}, fieldOf(name).label), caption));
  return el("div", { id: "welcome" },
    el("h2", {}, "Select a flexible metal coupling"),
    el("p", { class: "prompt" }, "Give the power and the speed, then the shafts and the DBSE if you have them. A unit may follow any number: 100\u00a0hp, 2-3/8\u00a0in."),
    el("p", { class: "actions" },
      button("Try an example duty", () => setFields(EXAMPLE_DUTY, { alone: true }), { id: "example-duty", class: "primary" }),
      button("Plan the example plant", examplePlant, { id: "example-plant" })),
    el("h3", {}, "What the form asks for"),
    el("div", { id: "sketches" }, Object.entries(SKETCHES).map(figure)),
    el("p", { class: "quiet" }, "For each misalignment give the worst value in running, not the cold alignment reading."));
}
