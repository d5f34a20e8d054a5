// The questions about a list, to answer in place or to pass on as a workbook.
// They are fetched only while their fold is open, since a long list has very many.

import { addAnswers, answers, answerTo, replaceAnswers, setAnswer } from "./answers.js";
import * as api from "./api.js";
import { alertOf, button, byId, choices, el, fill, folded, keepingFocus, labelled, table, tickBox } from "./dom.js";
import { paged } from "./paged.js";
import { fileInput } from "./pickers.js";
import { counted, isBare, worded } from "./units.js";

const LINES_PER_PAGE = 10;
const fresh = api.latest();
let plant; // What `questionsFold` was given.
let asked = null;
let viewState = {}; // The filters, and the search text and page of each table.

// A bare number that was given in another unit than the box's is shown with that unit.
function givenText(question, shownUnit) {
  const answer = answerTo(question);
  if (!answer) return "";
  if (typeof answer.value === "boolean") return answer.value ? "yes" : "no";
  const [text, unit] = [String(answer.value), answer.unit || question.unit];
  return question.unit && unit !== shownUnit && isBare(text) ? `${text} ${unit}` : text;
}

function box(phrases, line) {
  const question = asked.questions[phrases.question];
  const { about, subject, key, field } = question;
  const id = `answer-${encodeURIComponent([about, subject, key, field])}`;
  const text = givenText(question, phrases.unit);
  const attributes = {
    id, class: question.needed ? "needed" : null, title: phrases.help, "aria-describedby": `${id}-hint`,
    "aria-label": about === "list" ? `Whole list: ${phrases.label}` : `${line.subject}: ${phrases.label}`,
    oninput: (event) => { setAnswer(question, event.target.value.trim(), phrases.unit); showSummary(); },
  };
  const control = phrases.choices.length > 0
    ? choices([...new Set(["", ...phrases.choices, text])], text, attributes)
    : el("input", { type: "text", value: text, ...attributes });
  return el("div", {}, about === "list" ? control : labelled(phrases.label, control),
    el("small", { id: `${id}-hint`, class: "quiet" }, phrases.hint, phrases.problem && el("div", { class: "error" }, phrases.problem)));
}

function sheet({ about, title, instruction, lines }) {
  const withOptional = viewState.withOptional ?? false;
  const boxesOf = (line) => line.boxes.filter((one) => withOptional || !one.optional || answerTo(asked.questions[one.question]));
  const open = lines.filter((line) => withOptional || line.boxes.some((one) => !one.optional));
  const shown = about === "row" && viewState.only ? open.filter((line) => viewState.only.rows.has(line.row)) : open;
  const cells = (line) => [
    [el("strong", {}, line.subject), el("span", { class: "description" }, line.details), line.why],
    el("div", { class: "boxes" }, boxesOf(line).map((one) => box(one, line))),
  ];
  const [headers, id] = [["About", "Your answer"], `questions-${about}`];
  const onchange = (event) => { viewState.withOptional = event.target.checked; showQuestions(); };
  const showAll = () => { viewState.only = null; showQuestions(); };
  const filters = about === "row" && [
    tickBox("Show the boxes that may stay empty", { id: "optional-boxes", checked: withOptional, onchange }),
    shown.length < open.length && el("span", {}, ` Only the rows ${viewState.only.title.toLowerCase()}. `, button("Show all rows", showAll, { class: "link" })),
  ];
  return [
    el("h3", {}, title, el("small", { class: "quiet" }, instruction)),
    shown.length <= LINES_PER_PAGE ? [filters, shown.length > 0 && table(headers, shown.map(cells), { id })] : paged(shown, {
      id, findId: `find-${about}`, label: "Find", headers, cells, filters, perPage: LINES_PER_PAGE,
      text: (line) => `${line.subject} ${line.details} ${boxesOf(line).map((one) => one.label).join(" ")}`, position: (viewState[about] ??= {}),
    }),
  ];
}

function showSummary() {
  const count = answers().length;
  const parts = [asked && worded(asked).summary, count > 0 && `${counted(count, "answer")} given`].filter(Boolean);
  byId("questions-summary").textContent = parts.join(", ") || "Answer here, or pass them on as a workbook.";
  byId("clear-answers").hidden = count === 0;
}

export function showQuestions() {
  keepingFocus(() => fill(byId("question-sheets"), asked && worded(asked).sheets.map(sheet)));
  showSummary();
}

// Call this when the result has changed.
export async function fetchQuestions() {
  const [signal, sheets] = [fresh(), byId("question-sheets")];
  const request = byId("questions").open && plant.request();
  if (!request) {
    asked = null;
    sheets.removeAttribute("aria-busy");
    return showQuestions();
  }
  if (!asked) fill(sheets, el("p", { class: "quiet" }, "Working out the questions…"));
  sheets.setAttribute("aria-busy", "true");
  try {
    asked = await api.json(...request, signal, { questions: true });
    showQuestions();
  } catch (error) {
    if (signal.aborted) return;
    asked = null;
    fill(sheets, alertOf(error));
  }
  sheets.removeAttribute("aria-busy");
}

// `only` has the title and the rows of the findings that led here.
export function openQuestions(only) {
  const fold = byId("questions");
  Object.assign(viewState, { only, row: {} });
  if (asked) showQuestions();
  fold.open = true;
  fold.querySelector("summary").focus({ preventScroll: true });
  fold.scrollIntoView();
}

// Another list may be another plant, so the earlier answers are used only if the user says so.
export function setAnswersAside(listName, earlier = answers()) {
  [asked, viewState] = [null, {}];
  replaceAnswers([]);
  fill(byId("answers-note"));
  if (earlier.length === 0) return;
  const reuse = () => { addAnswers(earlier); fill(byId("earlier-answers")); plant.onAnswers(); };
  fill(byId("earlier-answers"), button(`Use the ${counted(earlier.length, "answer")} given for ${listName}`, reuse));
}

async function load([file]) {
  const form = new FormData();
  form.append("file", file);
  try {
    const read = await api.json("answers", form);
    const { loaded, unread } = worded(read);
    fill(byId("answers-note"), el("p", {}, loaded, " ", el("span", { class: "doubt" }, unread)));
    addAnswers(read.answers);
    plant.onAnswers();
  } catch (error) {
    fill(byId("answers-note"), alertOf(error));
  }
}

function clear() {
  setAnswersAside("this list");
  plant.onAnswers();
}

// `request` gives the path and body that the result came from, `onAnswers` runs the list again,
// and `onSave` downloads the workbook.
export function questionsFold(handlers) {
  plant = handlers;
  const onsubmit = (event) => { event.preventDefault(); plant.onAnswers(); };
  const ontoggle = (event) => event.target.open && !asked && fetchQuestions();
  return folded("Questions", el("span", { id: "questions-summary" }), [
    el("div", { class: "controls" },
      button("Save as a workbook", plant.onSave),
      el("span", { class: "picker" }, labelled("Load a filled-in workbook", fileInput("answers", load))),
      button("Clear the answers", clear, { id: "clear-answers", class: "link", hidden: true })),
    el("div", { id: "answers-note", role: "status" }),
    el("form", { onsubmit, autocomplete: "off" },
      el("div", { id: "question-sheets" }),
      el("p", { class: "actions apply" }, el("button", { class: "primary" }, "Use the answers"),
        el("span", { class: "quiet" }, "Leave empty what you do not know. No answer replaces a cell of the list."))),
  ], { id: "questions", hidden: true, ontoggle });
}
