// A long table, a page at a time and with a search, so that ten thousand rows stay usable.

import { button, el, fill, labelled, table } from "./dom.js";
import { number } from "./units.js";

// `position` keeps the search text and the page number for when the table is redrawn.
// `filters` are further controls, to stand beside the search.
export function paged(items, { id, findId, countId, label, headers, cells, text, perPage, filters, position = {} }) {
  const [body, count] = [el("div"), el("span", { id: countId, role: "status" })];
  const turn = (by) => () => { position.start += by; draw(); };
  const [back, next] = [button("Previous", turn(-perPage)), button("Next", turn(perPage))];
  const oninput = (event) => { Object.assign(position, { wanted: event.target.value, start: 0 }); draw(); };

  function draw() {
    const wanted = position.wanted?.trim().toLowerCase().replaceAll("_", " ");
    const found = wanted ? items.filter((item) => text(item).toLowerCase().replaceAll("_", " ").includes(wanted)) : items;
    const start = (position.start = position.start < found.length ? position.start : 0);
    const page = found.slice(start, start + perPage);
    fill(body, table(headers, page.map(cells), { id }));
    count.textContent = `${number(Math.min(start + 1, found.length))}–${number(start + page.length)} of ${number(found.length)}`;
    back.hidden = next.hidden = found.length <= perPage;
    [back.disabled, next.disabled] = [start === 0, start + perPage >= found.length];
  }

  draw();
  return [el("div", { class: "controls" }, labelled(label, el("input", { id: findId, type: "search", value: position.wanted, oninput })), filters, back, next, count), body];
}
