// The options of a plan. The common ones stay in sight, and the rest are folded away.

import { about, fieldOf } from "./about.js";
import { byId, choices, el, folded, labelled, tickBox, typedIn } from "./dom.js";
import { filePicker } from "./pickers.js";

const textBox = (id, placeholder, onchange) => el("input", { id, type: "text", size: Math.max(8, placeholder.length), placeholder, onchange });
const usualPractice = () => about.defaults.practice ?? "advise";
let prices, previous;

export const practice = () => typedIn("plan-practice");
export const planFiles = () => ({ prices: prices.items(), previous: previous.items() });

export function planOptions() {
  const [mtbf, lead_time] = [typedIn("mtbf"), typedIn("lead-time")];
  return {
    objective: typedIn("plan-objective"), spare: typedIn("plan-spare"), max_sizes: typedIn("max-sizes"), max_penalty: typedIn("max-penalty"),
    store: typedIn("store") ? [typedIn("store")] : [], time_limit: typedIn("time-limit"), one_series: byId("one-series").checked,
    // The plan must not be refused while the user is on the way from one box to the other.
    ...(mtbf && lead_time && { mtbf, lead_time, service_level: typedIn("service-level") }),
  };
}

export function commonOptions({ onChange, onMostSpares, onPractice }) {
  const field = fieldOf("practice");
  const practices = [["", `(${usualPractice()})`], ...field.choices];
  return [
    labelled("Minimise", choices(Object.keys(about.objectives), "mass", { id: "plan-objective", onchange: onChange })),
    labelled("Most spares", textBox("max-sizes", "no limit", onMostSpares)),
    labelled("Practice checks", choices(practices, "", { id: "plan-practice", title: field.help, onchange: onPractice })),
  ];
}

// With nothing chosen in the box, an answer for the whole list decides, so the box shows that.
export function showAnsweredPractice(answers) {
  const answer = answers.find((one) => one.about === "list" && one.field === "practice");
  byId("plan-practice").options[0].text = `(${answer?.value ?? usualPractice()})`;
}

// What a closed fold holds, so that no option acts unseen.
function describe(fold) {
  const boxes = [...fold.querySelectorAll('input[type="text"]')].filter((box) => box.value.trim());
  return [
    ...previous.names().map((name) => `revising ${name}`), ...prices.names(),
    byId("one-series").checked && "one series", typedIn("plan-spare") === "unit" && "spares by length",
    ...boxes.map((box) => `${box.labels[0].textContent} ${box.value.trim()}`),
    !typedIn("mtbf") !== !typedIn("lead-time") && "the spares to hold need both the MTBF and the lead time",
  ].filter(Boolean).join("; ");
}

export function planOptionsFold(onChange) {
  const inUse = el("span");
  const onchange = () => { inUse.textContent = describe(byId("plan-options")); onChange(); };
  prices = filePicker("prices", "Price list, to minimise cost", onchange);
  previous = filePicker("previous", "Previous plan to revise (workbook or JSON)", onchange);
  return folded("More options", inUse, [
    el("div", { class: "controls" }, previous.node, prices.node),
    el("div", { class: "controls" },
      labelled("A spare is", choices([["size", "a size"], ["unit", "a size and length"]], "size", { id: "plan-spare", onchange })),
      labelled("Most added to a pump", textBox("max-penalty", "50% or 5 kg", onchange)),
      labelled("In the store", textBox("store", "TSK-0075, TLK-0300", onchange)),
      labelled("Time limit", textBox("time-limit", "seconds", onchange)),
      tickBox("One series", { id: "one-series", onchange })),
    el("div", { class: "controls" },
      labelled("MTBF", textBox("mtbf", "such as 8 years", onchange)),
      labelled("Lead time", textBox("lead-time", "such as 12 weeks", onchange)),
      labelled("Service level", textBox("service-level", "95%", onchange)),
      el("span", { class: "quiet" }, "With one coupling's MTBF and the lead time, the plan says how many spares to hold.")),
  ], { id: "plan-options" });
}
