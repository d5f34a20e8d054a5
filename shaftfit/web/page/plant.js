// A whole plant: the list, and the requests that plan it, audit it or compare offers for it.
// The files stay in the browser and are sent with each request, since the server keeps none.

import { answers, answersWith, markSaved } from "./answers.js";
import * as api from "./api.js";
import { button, byId, el, fill, keepingFocus, labelled } from "./dom.js";
import { titleBlock } from "./downloads.js";
import { offerFiles, offerOptions, offersFold } from "./offers.js";
import { findings } from "./opening.js";
import { fileInput } from "./pickers.js";
import { commonOptions, planFiles, planOptions, planOptionsFold, practice, showAnsweredPractice } from "./plan-options.js";
import { showResult } from "./plant-result.js";
import { fetchQuestions, questionsFold, setAnswersAside, showQuestions } from "./questions.js";
import { isUnsettled, readingPanels } from "./reading.js";
import { applyRemedy } from "./remedies.js";
import { joinedFiles, rowOptions, rowOptionsFold } from "./row-options.js";
import { worded } from "./units.js";
import { working } from "./work.js";

// Each kind of result: what the page says while it waits, and the word in a download's name.
const KINDS = { fleet: ["Planning", "plan"], audit: ["Auditing", "audit"], offers: ["Comparing the offers", "offers"] };
let state = {};

// The options and the files of a request. Without `kind`, only those that say how to read the list.
function currentRequest(kind) {
  const { sheets, ...settings } = structuredClone(state.settings);
  if (practice()) settings.set.practice = practice();
  return {
    options: { ...settings, ...rowOptions(), answers: answers(), ...(kind === "fleet" && planOptions()), ...(kind === "offers" && offerOptions()) },
    files: { file: [state.file], join: joinedFiles(), ...(kind === "fleet" && planFiles()), ...(kind === "offers" && { offers: offerFiles() }) },
  };
}

function formOf({ options, files }, moreOptions) {
  const form = new FormData();
  form.append("options", JSON.stringify({ ...options, ...moreOptions }));
  for (const [name, chosen] of Object.entries(files)) for (const file of chosen) form.append(name, file);
  return form;
}

async function readList(signal) {
  try {
    state.reading = await api.json("columns", formOf(currentRequest()), signal);
    state.isRead = true;
    if (!state.settings.sheets.length) state.settings.sheets = [state.reading.sheet, ...state.reading.other_sheets];
  } finally {
    // The panels stay after a refusal, so that the user can correct the value.
    if (state.reading && !signal.aborted) showReading();
  }
}

function sameFiles(one, other) {
  const [these, those] = [one, other].map(({ files }) => Object.values(files).flat());
  return these.length === those.length && these.every((file, n) => file === those[n]);
}

// Whether two requests are alike, but for the options in `apart`.
function sameRequest(one, other, apart = {}) {
  const options = (request) => JSON.stringify({ ...request.options, ...apart });
  return Boolean(other) && options(one) === options(other) && sameFiles(one, other);
}

// The curve does not depend on the number of spares, so it is kept when only that changes.
// By size the curve comes with the plan. By unit it is slow, so the user must ask for it.
async function solve(signal, onProgress, { sameCurve = false, draw = planOptions().spare === "size" }) {
  const { kind } = state;
  const sent = (state.asked = currentRequest(kind));
  const curve = sameCurve && sameRequest(sent, state.sent, { max_sizes: null }) ? state.curve : null;
  const trade_off = kind === "fleet" && draw && !curve;
  let job;
  const result = await api.withProgress(`${kind}/upload`, formOf(sent, trade_off && { trade_off }), (line) => {
    job = line.job;
    onProgress(line.progress, kind === "fleet" && job);
  }, signal);
  Object.assign(state, { result, sent, job, filter: {}, curve: trade_off ? result : curve });
  byId("announcer").textContent = worded(result).headline;
}

// Brings the result up to date. The old one stays, dimmed, until the new one comes.
function run(how = {}) {
  if (!state.file) return;
  const turn = (state.turn = Symbol());
  return (state.running = working(state.isRead ? KINDS[state.kind][0] : "Reading the list", async (signal, onProgress) => {
    byId("result").setAttribute("aria-busy", "true");
    try {
      if (!state.isRead) await readList(signal);
      if (isUnsettled(state.reading)) state.result = null;
      else await solve(signal, onProgress, how);
    } catch (error) {
      // The old result is removed, since it was for other options.
      if (turn === state.turn && !how.sameCurve) Object.assign(state, { result: null, curve: null });
      throw error;
    } finally {
      if (turn === state.turn) {
        byId("result").removeAttribute("aria-busy");
        showPlant();
        fetchQuestions();
      }
    }
  }));
}

function runAs(kind, how) {
  const sameKind = kind === state.kind;
  state.kind = kind;
  return run(sameKind ? how : {});
}

function readAgain() {
  state.isRead = false;
  return run();
}

const onRemedy = (remedy) => applyRemedy(remedy, state.settings, readAgain);

function showReading() {
  const { reading, settings } = state;
  keepingFocus(() => fill(byId("columns"),
    isUnsettled(reading) && findings({ step: "fix", title: "To fix", problems: worded(reading).problems }, { onRemedy }),
    readingPanels(reading, settings, readAgain)));
  byId("audit").hidden = !reading.columns.some((column) => column.field === "installed");
}

function take(file) {
  if (!file) return;
  if (byId("list").files[0] !== file) byId("list").value = ""; // It would go on showing the last file's name.
  setAnswersAside(state.file?.name, state.settings && answersWith(state.settings));
  state = { file, kind: offerFiles().length > 0 ? "offers" : "fleet", settings: { column: {}, set: {}, map: Object.create(null), sheets: [] } };
  fill(byId("columns"));
  byId("view-plant").classList.add("loaded");
  byId("offer-form").disabled = false;
  showPlant();
  run();
}

export async function takeExamplePlant() {
  take(new File([await (await fetch("/page/example-plant.csv")).blob()], "example-plant.csv"));
}

// The path and the body that give the result on the page again, for a download or its questions.
function requestAgain(moreOptions) {
  const { result, sent, job } = state;
  // The server holds a plan that would be slow to solve again, or might come out otherwise.
  const held = result.plan && (sent.options.spare === "unit" || result.plan.stopped || result.plan.proof !== "optimal");
  return held ? [`/page/jobs/${job}/plan`, {}] : [`${result.kind}/upload`, formOf(sent, moreOptions)];
}

function download(request, word, query) {
  const name = `${state.file.name.replace(/\.[^.]*$/, "")}-${word}.${query.format}`;
  return working(`Writing ${name}`, async (signal) => {
    await api.download(...request, { ...query, ...titleBlock() }, name, signal);
    if (query.questions) markSaved(state.sent.options.answers);
  });
}

// Waits for the work in hand, and takes in any answers typed since, so that a download has them.
async function save(query) {
  await state.running;
  if (state.result && state.sent.options.answers !== answers()) await readAgain();
  if (!state.result) return;
  const { options } = state.sent;
  if (query.questions) await download(requestAgain({ answers: answersWith(options, options.answers) }), "questions", query);
  else await download(requestAgain(state.curve && { trade_off: true }), KINDS[state.result.kind][1], query);
}

async function saveOfferForm() {
  await state.running;
  await download(["offers/form", formOf(currentRequest())], "offer-form", { format: "xlsx" });
}

function onFilter(filter) {
  const byChoice = document.activeElement?.id === "step-filter";
  state.filter = filter;
  showPlant();
  if (byChoice) return;
  byId("rows-title").scrollIntoView();
  byId("step-filter").focus({ preventScroll: true });
}

async function onPick(count) {
  byId("max-sizes").value = count;
  await run({ sameCurve: true });
  document.querySelector('#curve [aria-pressed="true"]')?.focus({ preventScroll: true });
}

export function showPlant() {
  keepingFocus(() => showResult(state, { onRemedy, onFilter, onPick, onSave: save, onDraw: () => run({ draw: true }) }));
  showQuestions();
  showAnsweredPractice(answers());
}

function onOffers() {
  const hasOffers = offerFiles().length > 0;
  byId("compare").hidden = !hasOffers;
  runAs(hasOffers ? "offers" : "fleet");
}

// Leaving a box must not restart a search that already has its value.
function planIfChanged(how) {
  if (state.file && !sameRequest(currentRequest("fleet"), state.asked)) runAs("fleet", how);
}

export function buildPlant() {
  const view = byId("view-plant");
  const hasQuestions = () => state.result && state.result.kind !== "offers";
  fill(view,
    el("p", { class: "prompt" }, "Plan a coupling for every drive of a plant, with few spares, audit those installed, or compare vendors' offers. The list needs a row for each drive, with its power and speed."),
    el("div", { id: "drop" },
      labelled("Drop an equipment list here, or choose one (CSV, xlsx, xls, ods, JSON, TOML)", fileInput("list", ([file]) => take(file))),
      el("span", { class: "actions" },
        button("Use the example plant", takeExamplePlant, { id: "use-example" }),
        el("a", { href: "/api/v1/template" }, "Empty list to fill in"))),
    el("div", { class: "controls" },
      commonOptions({ onChange: () => planIfChanged(), onMostSpares: () => planIfChanged({ sameCurve: true }), onPractice: () => run() }),
      button("Plan", () => runAs("fleet")),
      button("Audit installed", () => runAs("audit"), { id: "audit", hidden: true }),
      button("Compare offers", () => runAs("offers"), { id: "compare", hidden: true }),
      el("p", { id: "earlier-answers" })),
    el("div", { id: "options" },
      rowOptionsFold(readAgain), planOptionsFold(() => planIfChanged()), offersFold({ onForm: saveOfferForm, onChange: onOffers })),
    el("div", { id: "work", role: "status" }),
    el("div", { id: "result" },
      el("div", { id: "opening" }),
      questionsFold({ request: () => hasQuestions() && requestAgain(), onAnswers: readAgain, onSave: () => save({ format: "xlsx", questions: true }) }),
      el("div", { id: "plan" })),
    el("div", { id: "columns" }));
  view.addEventListener("dragover", (event) => event.preventDefault());
  view.addEventListener("drop", (event) => {
    if (event.target.type === "file" && event.target.id !== "list") return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  });
}
