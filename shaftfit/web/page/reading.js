// How the list was read, for the user to see and correct: its columns, machines and empty cells.
// `settings` are the list's options; `onChange` is called once they have been edited.

import { about, fieldOf } from "./about.js";
import { bullets, button, byId, choices, el, folded, labelled, right, table } from "./dom.js";
import { paged } from "./paged.js";
import { inWords } from "./parts.js";
import { counted, number, unitName, withUnit, worded } from "./units.js";

const MOST_LEFT_OUT = 200;
const GUESSES = ["unknown", "doubtful", "most_severe"];
export const ENCODINGS = ["utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "cp932", "cp949", "gb18030"];
export const DECIMAL_MARKS = [["", "as the file shows"], ["point", "point"], ["comma", "comma"]];
const descriptionPositions = new WeakMap();

function columns(reading, settings, onChange) {
  const options = [["", "(left out)"], ...about.fields.map((field) => [field.name, field.label])];
  const own = reading.columns.filter((column) => !column.file);
  const named = (column) => (own.filter((other) => other.header === column.header).length === 1 && column.header) || column.letter;

  function assign(column, field, unit) {
    if (column.field && column.field !== field) {
      const twin = own.find((other) => other !== column && other.field === column.field);
      settings.column[column.field] = twin ? named(twin) : "";
    }
    if (field) settings.column[field] = named(column) + (unit ? ` [${unit}]` : "");
    onChange();
  }

  // The columns of a second list are changed where that list was chosen.
  const joined = (column, n) => [
    "", [column.header, el("span", { class: "description" }, column.file)],
    options.find(([field]) => field === (column.field ?? ""))?.[1], column.unit, worded(reading).column_notes[n],
  ];
  const rows = reading.columns.map((column, n) => (column.file ? joined(column, n) : [
    column.letter,
    column.header,
    choices(options, column.field ?? "", { id: `column-${column.letter}`, "aria-label": `Field of column ${column.header}`, onchange: (event) => assign(column, event.target.value) }),
    column.unit && el("input", { id: `unit-${column.letter}`, type: "text", size: 7, value: column.unit, "aria-label": `Unit of column ${column.header}`, onchange: (event) => assign(column, column.field, event.target.value.trim()) }),
    column.unit_assumed ? "unit assumed" : worded(reading).column_notes[n],
  ]));
  const setting = (name, words, value) => choices(words, value, {
    id: `setting-${name}`,
    onchange: (event) => {
      settings[name] = event.target.value || null;
      if (name === "sheet") settings.column = {};
      onChange();
    },
  });
  // Once all worksheets are read, `other_sheets` is empty, so the first reading's names are kept.
  const { sheets } = settings;
  const encodings = [["", `as found (${reading.encoding})`], ...ENCODINGS];
  const more = reading.left_out.length - MOST_LEFT_OUT;
  return [
    el("div", { class: "controls" },
      sheets.length > 1 && labelled("Sheet", setting("sheet", [...sheets, ["all", "(every sheet)"]], settings.sheet ?? reading.sheet)),
      reading.encoding && labelled("Encoding", setting("encoding", encodings, settings.encoding ?? "")),
      labelled("Decimal mark", setting("decimal", DECIMAL_MARKS, settings.decimal ?? ""))),
    table(["", "Header", "Field", "Unit", "Note"], rows, { id: "mapping" }),
    bullets("Rows left out", [
      ...reading.left_out.slice(0, MOST_LEFT_OUT).map(({ row, reason }) => `Row ${row}: ${reason}`),
      ...(more > 0 ? [`and ${number(more)} more`] : []),
    ]),
  ];
}

function machines(reading, settings, onChange) {
  const kinds = [...fieldOf("machine").choices, "no_coupling"].map((kind) => [kind, inWords(kind)]);
  const correct = (text, machine) => {
    if (machine) settings.map[text] = machine;
    else delete settings.map[text];
    onChange();
  };
  const cells = ([{ text, rows, machine, source }, decided]) => [
    text || "(blank)",
    number(rows.length),
    choices(kinds, machine, { "aria-label": `Machine of ${text}`, disabled: source === "stated" || !text, onchange: (event) => correct(text, event.target.value) }),
    [
      el("span", { class: GUESSES.includes(source) ? "doubt" : "quiet" }, decided), " ",
      // A drop-down fires no change event for its current choice, so confirming needs a button.
      text && GUESSES.includes(source) && button("Confirm", () => correct(text, machine), { class: "link", "aria-label": `Confirm ${text}` }),
      Object.hasOwn(settings.map, text) && button("Undo", () => correct(text, null), { class: "link", "aria-label": `Undo ${text}` }),
    ],
  ];
  if (!descriptionPositions.has(settings)) descriptionPositions.set(settings, {});
  return paged(reading.descriptions.map((described, n) => [described, worded(reading).decided[n]]), {
    id: "descriptions", findId: "find-description", label: "Find a description or machine", perPage: 15, position: descriptionPositions.get(settings),
    headers: ["Description", right("Rows"), "Machine", "How it was decided"], cells, text: ([{ text, machine }]) => `${text} ${machine}`,
  });
}

function emptyCells(settings, onChange) {
  const value = el("input", { id: "set-value", type: "text", size: 18, list: "set-choices" });
  const [unit, hints] = [el("span", { class: "unit" }), el("datalist", { id: "set-choices" })];
  const describe = () => {
    unit.textContent = unitName(fieldOf(name.value).unit);
    hints.replaceChildren(...fieldOf(name.value).choices.map((word) => el("option", { value: word })));
  };
  const name = choices(about.fields.filter((field) => field.name !== "practice").map((field) => [field.name, field.label]), "dbse", { id: "set-field", onchange: describe });
  const onsubmit = (event) => {
    event.preventDefault();
    if (!value.value.trim()) return;
    settings.set[name.value] = withUnit(value.value.trim(), fieldOf(name.value).unit);
    onChange();
  };
  const remove = (field) => () => { delete settings.set[field]; onChange(); };
  describe();
  return [
    el("ul", {}, Object.entries(settings.set).map(([field, text]) =>
      el("li", {}, `${fieldOf(field).label}: ${text} `, button("Remove", remove(field), { class: "link" })))),
    el("form", { class: "controls", onsubmit }, labelled("Field", name), labelled("Value", value), unit, hints, el("button", {}, "Set")),
  ];
}

export function readingPanels(reading, settings, onChange) {
  const panel = (id, title, summary, content, open) => folded(title, summary, content, { id, open: open || byId(id)?.open });
  const label = (name) => fieldOf(name)?.label ?? name;
  const used = reading.columns.filter((column) => column.field)
    .map(({ header, field }) => (header.toLowerCase().startsWith(label(field).toLowerCase()) ? header : `${header} → ${label(field)}`));
  const guesses = reading.descriptions.filter(({ source }) => GUESSES.includes(source)).length;
  const values = Object.entries(settings.set).map(([field, text]) => `${label(field)} ${text}`);
  return [
    el("h3", {}, "How the file was read"),
    panel("panel-column", "Columns", used.join(", ") || "none is known", columns(reading, settings, onChange), isUnsettled(reading)),
    worded(reading).assumptions.length > 0 && el("ul", { id: "reading-assumptions", class: "doubt" }, worded(reading).assumptions.map((line) => el("li", {}, line))),
    reading.descriptions.length > 0 &&
      panel("panel-map", "Machines", `${counted(reading.descriptions.length, "description")}${guesses ? `, ${number(guesses)} to confirm` : ""}. A correction holds for all its rows.`,
        machines(reading, settings, onChange)),
    panel("panel-set", "Values for empty cells", values.join(", ") || "none", emptyCells(settings, onChange)),
  ];
}

export const isUnsettled = (reading) => reading.problems.some((problem) => problem.severity === "error");
