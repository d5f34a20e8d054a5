// Which column gives which field, for the user to see and correct.

import { bullets, choices, el, labelled, table } from "./dom.js";

// `settings` are the list's options; `onChange` is called once they have been edited.
export function mapping(reading, fields, settings, onChange) {
  const options = [["", "(left out)"], ...fields.map((field) => [field.name, field.label])];
  const named = (column) => (reading.columns.filter((other) => other.header === column.header).length === 1 && column.header) || column.letter;

  function assign(column, field, unit) {
    if (column.field && column.field !== field) {
      const twin = reading.columns.find((other) => other !== column && other.field === column.field);
      settings.column[column.field] = twin ? named(twin) : "";
    }
    if (field) settings.column[field] = named(column) + (unit ? ` [${unit}]` : "");
    onChange();
  }

  const rows = reading.columns.map((column) => [
    column.letter,
    column.header,
    choices(options, column.field ?? "", { id: `column-${column.letter}`, "aria-label": `Field of column ${column.header}`, onchange: (event) => assign(column, event.target.value) }),
    column.unit && el("input", { id: `unit-${column.letter}`, type: "text", size: 7, value: column.unit, "aria-label": `Unit of column ${column.header}`, onchange: (event) => assign(column, column.field, event.target.value.trim()) }),
    column.unit_assumed ? "unit assumed" : column.note,
  ]);
  const setting = (name, words, value) => choices(words, value, {
    id: `setting-${name}`,
    onchange: (event) => {
      settings[name] = event.target.value || null;
      if (name === "sheet") settings.column = {};
      onChange();
    },
  });
  const sheets = [reading.sheet, ...reading.other_sheets].map((name) => [name, name]);
  const encodings = [["", `as found (${reading.encoding})`], ...["utf-8", "utf-16", "cp1252", "gb18030"].map((name) => [name, name])];
  return [
    el("div", { class: "controls" },
      sheets.length > 1 && labelled("Sheet", setting("sheet", sheets, reading.sheet)),
      reading.encoding && labelled("Encoding", setting("encoding", encodings, settings.encoding ?? "")),
      labelled("Decimal mark", setting("decimal", [["", "as the file shows"], ["point", "point"], ["comma", "comma"]], settings.decimal ?? ""))),
    table(["", "Header", "Field", "Unit", "Note"], rows, { id: "mapping" }),
    bullets("Rows left out", reading.left_out.slice(0, 200).map(({ row, reason }) => `Row ${row}: ${reason}`)),
  ];
}
