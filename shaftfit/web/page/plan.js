// The result for a list: its plan or its audit.

import { curve } from "./curve.js";
import { bullets, button, el, facts, folded, right, table } from "./dom.js";
import { verdict } from "./parts.js";
import { counted, number, show, worded } from "./units.js";

const MOST_TAGS = 14;

export function planHead(result, onRemedy) {
  const [{ plan }, phrases] = [result, worded(result)];
  if (!plan) return el("h2", {}, "No plan");
  const proof = plan.proof === "optimal" ? verdict("optimal") : verdict("feasible", "not proven");
  return [
    el("h2", { id: "plan-title" }, `${phrases.title} `, plan.pumps > 0 && proof),
    facts(phrases.facts),
    phrases.remedies.map((remedy) => button(remedy.label, () => onRemedy(remedy), { class: "link" })),
  ];
}

// `source` is the result that came with the curve, which may be older than the plan.
export function tradeOff(source, chosen, onPick, onDraw) {
  if (!source) return el("p", {}, button("Draw the trade-off", onDraw), el("span", { class: "quiet" }, " It plans for every number of spares, which can take minutes."));
  const points = source.trade_off.map((point, n) => ({ ...point, ...worded(source).points[n] }));
  const unproven = points.some((point) => point.proof !== "optimal");
  return points.length > 0 && [
    el("h3", {}, "Trade-off ", el("small", { class: "quiet" }, `Choose a point for its plan.${unproven ? " Hollow points are not proven; point at one for its gap." : ""} ${worded(source).points_not_reached}`)),
    el("div", { class: "scroll" }, curve(points, source.request.objective, chosen, onPick)),
    points.some((point) => point.hold) && holdsAlongCurve(points, chosen),
  ];
}

function holdsAlongCurve(points, chosen) {
  const priced = points.some((point) => point.store);
  const rows = points.map(({ spare_count, total, above, hold, store }) =>
    [number(spare_count), total, above, number(hold), ...(priced ? [store] : [])].map((text) => (spare_count === chosen ? el("strong", {}, text) : text)));
  return table([right("Spares"), right("Total"), right("Above best"), right("To hold"), ...(priced ? [right("Value of the store")] : [])], rows, { id: "holds" });
}

export function spares(plan) {
  const covers = ({ tags }) => tags.slice(0, MOST_TAGS).join(", ") + (tags.length > MOST_TAGS ? ` and ${number(tags.length - MOST_TAGS)} more` : "");
  const spare = (line) => line.size + (line.dbse_mm ? ` × ${show(line.dbse_mm, "mm", 5)}` : "") + (line.in_store ? " (in store)" : "");
  const rows = plan.spares.map((line) => [spare(line), number(line.pumps), ...(plan.hold ? [number(line.hold)] : []), covers(line)]);
  return rows.length > 0 && [el("h3", {}, "Spares"), table(["Spare", right("Pumps"), ...(plan.hold ? [right("To hold")] : []), "Covers"], rows, { id: "spares" })];
}

export function unknownMakes({ unknown_makes: makes }, onRows) {
  const rows = makes.map(({ name, count, rows, nameplates }) => [
    name, button(number(count), () => onRows(rows), { class: "link", "aria-label": `Show the ${counted(count, "row")} of ${name}` }),
    Object.keys(nameplates).slice(0, MOST_TAGS).join(", ") + (Object.keys(nameplates).length > MOST_TAGS ? " and others" : ""),
  ]);
  return rows.length > 0 && [
    el("h3", {}, "Makes that are not in the catalogue ", el("small", { class: "quiet" }, "To check them, give their figures under Questions.")),
    table(["Make", right("Rows"), "Nameplates"], rows, { id: "unknown-makes" }),
  ];
}

export function sharedRemarks(result) {
  const { notes, assumptions } = worded(result);
  const count = notes.length + assumptions.length;
  return count > 0 && folded("Notes and assumptions", number(count), [bullets("Notes", notes), bullets("Assumptions", assumptions)], { id: "list-notes" });
}
