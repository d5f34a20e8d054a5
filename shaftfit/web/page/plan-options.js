// The options of a plan. The common ones stay in sight, and the rest are folded away.

import { byId, choices, el, folded, labelled, tickBox } from "./dom.js";
import { filePicker } from "./pickers.js";

const typed = (id) => byId(id).value.trim() || null;
const textBox = (id, placeholder, onchange) => el("input", { id, type: "text", size: Math.max(8, placeholder.length), placeholder, onchange });
let prices, previous, usualPractice;

export const practice = () => typed("plan-practice");
export const planFiles = () => ({ prices: prices.items(), previous: previous.items() });

export function planOptions() {
  const [mtbf, lead_time] = [typed("mtbf"), typed("lead-time")];
  return {
    objective: typed("plan-objective"), spare: typed("plan-spare"), max_sizes: typed("max-sizes"), max_penalty: typed("max-penalty"),
    store: typed("store") ? [typed("store")] : [], time_limit: typed("time-limit"), one_series: byId("one-series").checked,
    // The plan must not be refused while the user is on the way from one box to the other.
    ...(mtbf && lead_time && { mtbf, lead_time, service_level: typed("service-level") }),
  };
}

export function commonOptions(about, { onChange, onMostSpares, onPractice }) {
  const field = about.fields.find(({ name }) => name === "practice");
  usualPractice = about.defaults.practice ?? "advise";
  const practices = [["", `(${usualPractice})`], ...field.choices.map((word) => [word, word])];
  return [
    labelled("Minimise", choices(Object.keys(about.objectives).map((name) => [name, name]), "mass", { id: "plan-objective", onchange: onChange })),
    labelled("Most spares", textBox("max-sizes", "no limit", onMostSpares)),
    labelled("Practice checks", choices(practices, "", { id: "plan-practice", title: field.help, onchange: onPractice })),
  ];
}

// With nothing chosen in the box, an answer for the whole list decides, so the box shows that.
export function showAnsweredPractice(answers) {
  const answer = answers.find(({ about, field }) => about === "list" && field === "practice");
  byId("plan-practice").options[0].text = `(${answer?.value ?? usualPractice})`;
}

// What a closed fold holds, so that no option acts unseen.
function describe(fold) {
  const boxes = [...fold.querySelectorAll('input[type="text"]')].filter((box) => box.value.trim());
  return [
    ...previous.names().map((name) => `revising ${name}`), ...prices.names(),
    byId("one-series").checked && "one series", typed("plan-spare") === "unit" && "spares by length",
    ...boxes.map((box) => `${box.labels[0].textContent} ${box.value.trim()}`),
    !typed("mtbf") !== !typed("lead-time") && "the spares to hold need both the MTBF and the lead time",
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
