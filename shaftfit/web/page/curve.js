// The trade-off curve, whose points choose a plan.

import { about } from "./about.js";
import { el } from "./dom.js";
import { converted, number, unitName } from "./units.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM, PAD] = [720, 260, 72, 42, 22];

// Round marks that span the values, at steps of 1, 2 or 5 times a power of ten.
function marks(values, most, leastStep = 0) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max((high - low || high || 1) / most, leastStep);
  const step = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return Array.from({ length: last - first + 1 }, (_, n) => (first + n) * step);
}

const scale = (span, from, to) => (value) => from + ((to - from) * (value - span[0])) / (span.at(-1) - span[0] || 1);

export function curve(points, objective, chosen, onPick) {
  const { unit } = about.objectives[objective];
  const total = (point) => converted(point.value, unit);
  const [across, up] = [marks(points.map((point) => point.spare_count), 20, 1), marks(points.map(total), 5)];
  const [x, y] = [scale(across, LEFT + PAD, WIDTH - PAD), scale(up, HEIGHT - BOTTOM, PAD + 8)];
  const radius = points.length > 60 ? 2 : 5;

  function mark(point) {
    const [cx, cy, count] = [x(point.spare_count), y(total(point)), point.spare_count];
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onPick(count);
    };
    const caption = (text, kind) => el("text", { x: cx + 4, y: cy - 14, class: kind, "text-anchor": cx > WIDTH / 2 + 100 ? "end" : "start" }, text);
    return el("g", { class: `point ${point.proof}`, role: "button", tabindex: 0, "aria-label": point.label, "aria-pressed": String(count === chosen), onclick: () => onPick(count), onkeydown },
      el("circle", { cx, cy, r: 2.4 * radius, class: "target" }), el("circle", { cx, cy, r: radius }),
      point.knee && caption(`knee, ${point.above}`, "off-hover"), caption(point.label, "on-hover"));
  }

  return el("svg", { id: "curve", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "group", "aria-label": "Trade-off curve" },
    up.map((value) => [
      el("line", { x1: LEFT, x2: WIDTH, y1: y(value), y2: y(value) }),
      el("text", { x: LEFT - 6, y: y(value) + 4, class: "total", "text-anchor": "end" }, number(value, "", 9)),
    ]),
    across.map((count) => el("text", { x: x(count), y: HEIGHT - BOTTOM + 22, "text-anchor": "middle" }, count)),
    el("text", { x: 0, y: 11 }, `Total ${objective}${unit ? ` (${unitName(unit)})` : ""}`),
    el("text", { x: (WIDTH + LEFT) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, "Spares to stock"),
    // No line is drawn through numbers of spares that were not tried.
    el("path", { d: points.map((point, n) => `${points[n - 1]?.spare_count === point.spare_count - 1 ? "L" : "M"}${x(point.spare_count)} ${y(total(point))}`).join("") }),
    points.map(mark));
}
