// The view of one duty's selection.

import * as api from "./api.js";
import { openCalculation, sizeButton } from "./calculation.js";
import { button, byId, el, facts, fill, picture, right, table } from "./dom.js";
import { sheetButton, titleBlockFields } from "./downloads.js";
import { setFields } from "./form.js";
import { breaches, caveats, conditions, exactly, refusal, remarks, ruleName, ruleNames, tone, verdict, warnings } from "./parts.js";
import { worded } from "./units.js";

function limits(checks, body) {
  const row = (check) => [
    button(ruleName(check.rule), () => openCalculation(body, { first: check.rule }), { class: "link plain" }),
    verdict(check.verdict),
    check.against,
    check.share != null && el("span", { class: "bar", "aria-hidden": "true" },
      el("span", { class: tone(check.verdict), style: `width:${Math.min(100, 100 * check.share)}%` })),
    check.use,
  ];
  const made = checks.filter((check) => check.verdict !== "skipped");
  const practice = made.filter((check) => check.practice).map(row);
  const rows = made.filter((check) => !check.practice).map(row);
  if (practice.length) rows.push("Practice checks, which no datasheet makes", ...practice);
  const skipped = checks.filter((check) => check.verdict === "skipped").map((check) => check.rule);
  return [
    el("h3", {}, "Use of each limit ", el("small", { class: "quiet" }, "Choose a check for its calculation and basis.")),
    table(["Check", "Verdict", "Demand and limit", "", right("Use")], rows, { id: "limits" }),
    skipped.length > 0 && el("p", { class: "quiet" }, "Not checked, as the figures were not given: ", ruleNames(skipped), "."),
  ];
}

function alternatives(result, body) {
  const rows = result.alternatives.map((other, n) => {
    const { hubs, dbse, mass, inertia, why } = worded(result).alternatives[n];
    return [sizeButton(other.size, { ...body, at: exactly(other) }), hubs, dbse, mass, inertia, [why, caveats(other)]];
  });
  return rows.length > 0 && [el("h3", {}, "Alternatives"), table(["Size", "Hubs", right("DBSE"), right("Mass"), right("Inertia"), ""], rows, { id: "alternatives" })];
}

const nextStep = (result) => result.next_step &&
  el("p", { id: "next-step", class: `step-${result.next_step}` }, el("strong", {}, "Next step"), " ", worded(result).next_step,
    worded(result).next_step_reasons.map((reason) => el("span", { class: "description" }, reason)));

function coldAndHot({ svg, description, width, height }) {
  return picture(new Blob([svg], { type: "image/svg+xml" }), description, { id: "cold-and-hot", width, height });
}

function noFit(result, body) {
  const phrases = worded(result);
  const rows = result.nearest.map((size, n) => [
    sizeButton(size.size, body),
    phrases.nearest[n].map((check) => el("div", {}, ruleName(check.rule), `: ${check.calculation}`)),
  ]);
  return [
    el("h2", { id: "answer" }, "Nothing fits ", verdict("no_fit")),
    nextStep(result),
    warnings(phrases),
    refusal(phrases),
    el("h3", {}, "The nearest sizes"),
    table(["Size", "What stops it"], rows),
  ];
}

function answer(result, body, drawing) {
  const phrases = worded(result);
  const wayOut = phrases.meets_practice && el("p", { id: "meets-practice" }, el("strong", {}, phrases.meets_practice), ` ${phrases.requiring} `,
    button("Require the checks", () => setFields({ practice: "require" }), { class: "link" }));
  return [
    el("h2", { id: "answer" }, `${phrases.title} `, verdict(result.status)),
    nextStep(result),
    warnings(phrases),
    breaches(phrases, wayOut || (phrases.none_meets_practice && el("p", {}, el("strong", {}, phrases.none_meets_practice)))),
    conditions(phrases),
    el("div", { class: "beside" },
      facts([...phrases.facts, result.governing && ["Governed by", [ruleName(result.governing.rule), `: ${phrases.governing}`]]]),
      picture(drawing, `Outline of ${phrases.title}`, { id: "outline", width: 480, height: 190 })),
    limits(phrases.checks, body),
  ];
}

export async function showDuty(body, signal) {
  const result = await api.json("select", body, signal);
  const [chosen, phrases] = [result.selection, worded(result)];
  const asChosen = chosen && { ...body, size: chosen.size, at: exactly(chosen) };
  const drawing = chosen && (await api.image("explain", asChosen, signal));
  const name = result.duty.tag ?? chosen?.size ?? "duty";
  const torsional = result.checks.some((check) => check.rule === "torsional.separation" && check.capacity != null);
  const campbell = torsional && (await api.image("torsional", { ...body, size: chosen.size }, signal));
  fill(byId("view-duty"),
    chosen ? answer(result, asChosen, drawing) : noFit(result, body),
    alternatives(result, body),
    campbell && picture(campbell, "Campbell diagram", { class: "chart" }),
    phrases.fitting && [el("h3", {}, "For the fitter"), facts(phrases.fitting, { id: "fitting" })],
    phrases.cold_and_hot && coldAndHot(phrases.cold_and_hot),
    remarks(phrases),
    el("h3", {}, "Download ", chosen && el("small", { class: "quiet" }, "The sheet ends with an enquiry for the maker.")),
    el("p", { class: "actions" },
      sheetButton("Calculation sheet (PDF)", "select", body, "pdf", name),
      sheetButton("Record (JSON)", "select", body, "json", name)),
    titleBlockFields("duty"));
  byId("announcer").textContent = byId("answer").textContent;
}
