// Vendors' offers: the form for them to fill in, their files, and the grid of tags against vendors.

import { about } from "./about.js";
import { bullets, button, byId, choices, el, folded, labelled, right, table, typedIn } from "./dom.js";
import { findings } from "./opening.js";
import { paged } from "./paged.js";
import { checksInBrief, inWords, verdict } from "./parts.js";
import { adding, chosenList, filePicker } from "./pickers.js";
import { ENCODINGS } from "./reading.js";
import { worded } from "./units.js";

let picker, namedColumns;

export const offerFiles = () => picker.items();

export function offerOptions() {
  const offer_column = {};
  for (const [name, header] of namedColumns.items()) (offer_column[name] ??= []).push(header);
  return { offer_column, offer_sheet: typedIn("offer-sheet"), offer_encoding: typedIn("offer-encoding") };
}

function howToRead(onchange) {
  const column = choices(about.offer_columns.map((name) => [name, inWords(name)]), "tag", { id: "offer-field" });
  const header = el("input", { id: "offer-column", type: "text", size: 16, placeholder: "T nom [N·m]" });
  const onHeader = (text) => namedColumns.add([[`${inWords(column.value)}: ${text}`, [column.value, text]]]);
  return el("div", { id: "offer-reading", hidden: true },
    el("div", { class: "controls" },
      labelled("Their sheet", el("input", { id: "offer-sheet", type: "text", size: 12, placeholder: "as found", onchange })),
      labelled("Their encoding", choices([["", "as found"], ...ENCODINGS], "", { id: "offer-encoding", onchange }))),
    adding(header, onHeader, labelled("Take this column", column), labelled("from a vendor's header", header), el("button", {}, "Take"), namedColumns.node));
}

export function offersFold({ onForm, onChange }) {
  const inUse = el("span");
  function onchange() {
    byId("offer-reading").hidden = offerFiles().length === 0;
    inUse.textContent = picker.names().join("; ");
    onChange();
  }
  namedColumns = chosenList(onchange);
  picker = filePicker("offers", "Offers, a file from each vendor", onchange, { multiple: true });
  return folded("Vendors' offers", inUse, [
    el("p", { class: "quiet" }, "Send each vendor the form, which names no maker, and choose the files that come back. Any table with a tag, a model and its figures will do."),
    el("div", { class: "controls" }, button("Form for vendors", onForm, { id: "offer-form", disabled: true }), picker.node),
    howToRead(onchange),
  ], { id: "offer-options" });
}

export function offersOpening(result, onRemedy) {
  const { headline, problems, offer_problems } = worded(result);
  const step = problems.some(({ severity }) => severity === "error") ? "fix" : null;
  return {
    head: el("h2", { id: "offers-title" }, `${result.reading.file}: ${headline}`),
    problems: [findings({ step, title: "Problems in the list", problems }, { onRemedy }), bullets("Problems in the offers", offer_problems, "caution")],
  };
}

function offerCell(offer, { lines, reason, checks }) {
  return [
    verdict(offer.verdict), " ", offer.model && el("strong", {}, offer.model),
    lines.map((line) => el("div", {}, line)),
    reason && el("small", { class: "quiet" }, reason),
    checksInBrief(checks),
  ];
}

function grid(result) {
  const rows = result.rows.map((row, n) => [row, worded(result).rows[n]]).filter(([row]) => row.status !== "no_coupling");
  const cells = ([row, phrases]) => [
    [row.tag, el("span", { class: "description" }, row.description)],
    phrases.own_best.map((line) => el("div", {}, line)),
    ...result.vendors.map((_, n) => row.offers[n] && offerCell(row.offers[n], phrases.offers[n])),
  ];
  const text = ([row]) => [row.tag, row.description, ...row.offers.flatMap((offer) => [offer.model, offer.verdict])].join(" ");
  const headers = ["Tag", "Our own best", ...result.vendors];
  return el("div", { style: `--vendors: ${result.vendors.length}` },
    paged(rows, { id: "offer-grid", findId: "find", countId: "shown", label: "Find a tag, model or verdict", perPage: 25, headers, cells, text }));
}

export function offersBody(result) {
  const { totals, questions, remarks } = worded(result);
  return [
    el("h3", {}, "Each tag ", el("small", { class: "quiet" }, "The verdict, the check that governs, and the mass against our own best.")),
    grid(result),
    el("h3", {}, "Totals"),
    table(totals.headers.map((header, n) => (n > 0 ? right(header) : header)), totals.rows, { id: "offer-totals" }),
    el("p", { class: "quiet" }, totals.note),
    el("div", { id: "vendor-questions" }, questions.map(([title, lines]) => lines.length > 0 && [el("h3", {}, title), el("ol", {}, lines.map((line) => el("li", {}, line)))])),
    folded("Notes and assumptions", "", remarks.map(([title, lines]) => bullets(title, lines))),
  ];
}
