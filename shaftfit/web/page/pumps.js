// A plant's rows, a page at a time, so that ten thousand stay usable.

import { button, el, fill, labelled, table } from "./dom.js";
import { exactly, figure, hubs, openAudit, verdict } from "./parts.js";
import { number, percent, sentence, show } from "./units.js";

const PAGE = 50;

function opener(row, chosen, request) {
  if (!chosen) return row.tag;
  const body = { duty: row.duty, size: chosen.size, at: exactly(chosen), objective: request.objective === "inertia" ? "inertia" : "mass" };
  return button(row.tag, () => openAudit(body, { intro: row.reason }), { class: "link" });
}

const trouble = (row) => [...row.errors, ...row.warnings].map((line) => el("div", { class: "error" }, sentence(line)));
const drive = ({ duty }) => duty && `${show(duty.power, "kW")}, ${show(duty.speed, "rpm")}`;

const LAYOUTS = {
  fleet: {
    headers: [">Row", "Tag", ">Qty", "Duty", "Coupling", ">DBSE", ">Mass", ">Added", "Status"],
    cells: (row, { request }) => [
      row.row, opener(row, row.selection, request), row.duty?.quantity, drive(row),
      [row.selection && `${row.selection.size}, ${hubs(row.selection)}`, trouble(row)],
      row.selection && show(row.selection.dbse_mm, "mm", 5),
      row.selection && figure(row.selection, "mass_kg", "kg"),
      row.own_best && show(row.extra_mass_kg, "kg", 3),
      verdict(row.status),
    ],
  },
  audit: {
    headers: [">Row", "Tag", "Duty", "Installed", "Verdict", "Worst limit", "What would do"],
    cells: (row, { request }) => [
      row.row, opener(row, row.installed, request), drive(row), [row.installed?.size, trouble(row)], verdict(row.status),
      row.rule && `${row.rule} ${percent(row.utilisation)}`, row.replacement?.size,
    ],
  },
};

export function pumps(result) {
  const layout = LAYOUTS[result.kind];
  const [body, count] = [el("div"), el("span", { id: "shown", role: "status" })];
  let [rows, start] = [result.rows, 0];
  const turn = (by) => () => { start += by; draw(); };
  const [back, next] = [button("Previous", turn(-PAGE)), button("Next", turn(PAGE))];

  function draw() {
    const page = rows.slice(start, start + PAGE);
    fill(body, table(layout.headers, page.map((row) => layout.cells(row, result)), { id: "pumps" }));
    count.textContent = `${number(Math.min(start + 1, rows.length))}–${number(start + page.length)} of ${number(rows.length)}`;
    [back.disabled, next.disabled] = [start === 0, start + PAGE >= rows.length];
  }

  function oninput(event) {
    const wanted = event.target.value.trim().toLowerCase().replace("no fit", "no_fit");
    const text = (row) => `${row.tag} ${(row.selection ?? row.installed)?.size ?? ""} ${row.status} ${row.warnings.length ? "warning" : ""}`;
    [rows, start] = [result.rows.filter((row) => text(row).toLowerCase().includes(wanted)), 0];
    draw();
  }

  draw();
  return [el("div", { class: "controls" }, labelled("Find a tag, size or status", el("input", { id: "find", type: "search", oninput })), back, next, count), body];
}
