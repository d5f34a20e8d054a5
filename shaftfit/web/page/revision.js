// How a plan differs from the previous one: the rows that changed, and what to cancel.

import { el, right, table } from "./dom.js";
import { paged } from "./paged.js";
import { inWords } from "./parts.js";
import { worded } from "./units.js";

const PER_PAGE = 20;

function listed(title, id, headers, rows) {
  const options = { id, findId: `find-${id}`, label: "Find", headers, perPage: PER_PAGE, cells: (row) => row, text: (row) => row.join(" ") };
  return rows.length > 0 && [el("h3", {}, title), rows.length > PER_PAGE ? paged(rows, options) : table(headers, rows, { id })];
}

export function changes(result) {
  const { revision } = worded(result);
  return revision && [
    listed("What has changed", "changes", ["Tag", "Change", "Size", "Why"], revision.changes.map(({ tag, change, sizes, why }) => [tag, inWords(change), sizes, why])),
    listed("To cancel", "to-cancel", [right("Qty"), "Tag", "Item", "Why"], revision.cancel),
  ];
}
