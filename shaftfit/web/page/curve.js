// The trade-off curve, whose points choose a plan.

import { el } from "./dom.js";
import { number, unitName } from "./units.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM, PAD] = [720, 260, 72, 42, 22];
export const OBJECTIVE_UNITS = { mass: "kg", inertia: "kg·m²", cost: "" };

export function curve(points, objective, chosen, onPick) {
  const unit = OBJECTIVE_UNITS[objective];
  const scale = (values, from, to) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (value) => from + ((to - from) * (value - low)) / (high - low || 1);
  };
  const x = scale(points.map((point) => point.spare_count), LEFT + PAD, WIDTH - PAD);
  const y = scale(points.map((point) => point.value), HEIGHT - BOTTOM - PAD / 2, PAD + 8);
  const [top, bottom] = [points[0].value, points.at(-1).value];
  const every = Math.ceil(points.length / 25);

  function mark(point, n) {
    const [cx, cy, count] = [x(point.spare_count), y(point.value), point.spare_count];
    const above = `+${(100 * point.above_best).toFixed(1)} %`;
    const label = `${count} spares: ${number(point.value, unit)} ${unitName(unit)}, ${above}, ${point.proof}`;
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onPick(count);
    };
    return [
      el("g", { class: `point ${point.proof}`, role: "button", tabindex: 0, "aria-label": label, "aria-pressed": String(count === chosen), onclick: () => onPick(count), onkeydown },
        el("circle", { cx, cy, r: 12, class: "target" }), el("circle", { cx, cy, r: 5 }),
        el("text", { x: cx + 4, y: cy - 14, class: point.knee ? "shown" : "on-hover", "text-anchor": cx > WIDTH - 90 ? "end" : "start" }, point.knee ? `knee, ${above}` : above)),
      n % every === 0 && el("text", { x: cx, y: HEIGHT - BOTTOM + 16, "text-anchor": "middle" }, count),
    ];
  }

  return el("svg", { id: "curve", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "group", "aria-label": "Trade-off curve" },
    [...new Set([top, (top + bottom) / 2, bottom])].map((value) => [
      el("line", { x1: LEFT, x2: WIDTH, y1: y(value), y2: y(value) }),
      el("text", { x: LEFT - 6, y: y(value) + 4, "text-anchor": "end" }, number(value, unit)),
    ]),
    el("text", { x: 0, y: 11 }, `Total ${objective}${unit ? ` (${unitName(unit)})` : ""}`),
    el("text", { x: (WIDTH + LEFT) / 2, y: HEIGHT - 6, "text-anchor": "middle" }, "Spares to stock"),
    el("path", { d: points.map((point, n) => `${n ? "L" : "M"}${x(point.spare_count)} ${y(point.value)}`).join("") }),
    points.map(mark));
}
