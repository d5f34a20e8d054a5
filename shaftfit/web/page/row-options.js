// The options that choose a list's rows, and that fill its empty cells from a second list.

import { about, fieldOf } from "./about.js";
import { byId, choices, el, folded, labelled, tickBox, typedIn } from "./dom.js";
import { adding, chosenList, filePicker } from "./pickers.js";
import { DECIMAL_MARKS, ENCODINGS } from "./reading.js";

let clauses, joined, joinedColumns;

export const joinedFiles = () => joined.items();

export function rowOptions() {
  const ofJoined = joinedFiles().length > 0 && {
    join_sheet: typedIn("join-sheet"), join_encoding: typedIn("join-encoding"), join_decimal: typedIn("join-decimal"),
    join_column: Object.fromEntries(joinedColumns.items()),
  };
  return { where: clauses.items(), each_tag_once: byId("each-tag-once").checked, ...ofJoined };
}

function howToReadJoined(onchange) {
  const field = choices(about.fields.map(({ name, label }) => [name, label]), "tag", { id: "join-field" });
  const header = el("input", { id: "join-column", type: "text", size: 16 });
  const onHeader = (text) => joinedColumns.add([[`${fieldOf(field.value).label}: ${text}`, [field.value, text]]]);
  return el("div", { id: "join-reading", hidden: true },
    el("div", { class: "controls" },
      labelled("Its sheet", el("input", { id: "join-sheet", type: "text", size: 12, placeholder: "as found", onchange })),
      labelled("Its encoding", choices([["", "as found"], ...ENCODINGS], "", { id: "join-encoding", onchange })),
      labelled("Its decimal mark", choices(DECIMAL_MARKS, "", { id: "join-decimal", onchange }))),
    adding(header, onHeader, labelled("Take this field", field), labelled("from its column headed", header), el("button", {}, "Take"), joinedColumns.node));
}

export function rowOptionsFold(onChange) {
  const inUse = el("span");
  function onchange() {
    byId("join-reading").hidden = joinedFiles().length === 0;
    inUse.textContent = [...clauses.names(), byId("each-tag-once").checked && "each tag once", ...joined.names()].filter(Boolean).join("; ");
    onChange();
  }
  [clauses, joinedColumns] = [chosenList(onchange), chosenList(onchange)];
  joined = filePicker("join", "Second list, to fill empty cells by tag", onchange, { multiple: true });
  const clause = el("input", { id: "where", type: "text", size: 32, placeholder: "power >= 15 kW, or Area = Unit 2" });
  return folded("Choose and join rows", inUse, [
    adding(clause, (text) => clauses.add([[text, text]]), labelled("Only rows where", clause), el("button", {}, "Add"), clauses.node,
      el("span", { class: "quiet" }, "A bare number is in the list's own unit.")),
    tickBox("Count each tag once", { id: "each-tag-once", onchange }),
    el("div", { class: "controls" }, joined.node),
    howToReadJoined(onchange),
  ], { id: "row-options" });
}
