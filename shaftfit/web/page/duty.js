// The view of one duty's selection.

import * as api from "./api.js";
import { byId, el, facts, fill, picture, table } from "./dom.js";
import { asBuilt, configuration, exactly, figure, hubs, refusal, said, sheetButton, sizeButton, verdict } from "./parts.js";
import { number, percent, sentence, show } from "./units.js";

const WHY = {
  better_but_unverified: "better, if the maker confirms",
  best_published: "best on published figures",
  outside_scope: "outside the families searched",
};

function bars(checks) {
  const rows = checks.filter((check) => check.verdict !== "skipped").map((check) => {
    const measured = check.utilisation != null;
    const bar = el("span", { class: check.verdict, style: `width:${Math.min(100, 100 * check.utilisation)}%` });
    return [
      check.rule,
      verdict(check.verdict),
      measured && !check.advisory ? `${number(check.demand, check.unit)} of ${show(check.capacity, check.unit)}` : sentence(check.message),
      measured && el("span", { class: "bar", "aria-hidden": "true" }, bar),
      percent(check.utilisation),
    ];
  });
  const skipped = checks.filter((check) => check.verdict === "skipped").map((check) => check.rule);
  return [
    table(["Rule", "Verdict", "Demand and capacity", "Use", ">"], rows, { id: "limits" }),
    skipped.length > 0 && el("p", { class: "quiet" }, `Not given, so not checked: ${skipped.join(", ")}.`),
  ];
}

function alternatives(result, body) {
  const rows = result.alternatives.map((other) => [
    sizeButton(other.size, { ...body, at: exactly(other) }),
    hubs(other),
    show(other.dbse_mm, "mm", 5),
    figure(other, "mass_kg", "kg"),
    figure(other, "inertia_kg_m2", "kg·m²"),
    [!other.verified && verdict("unverified"), " ", WHY[other.why]],
  ]);
  return rows.length > 0 && [el("h3", {}, "Alternatives"), table(["Size", "Hubs", ">DBSE", ">Mass", ">Inertia", ""], rows, { id: "alternatives" })];
}

function installer(figures) {
  const three = (kind) =>
    `angle ${show(figures[`angular_${kind}_deg`], "°", 3)}, offset ${show(figures[`offset_${kind}_mm`], "mm", 3)}, axial ± ${show(figures[`axial_${kind}_mm`], "mm", 3)}`;
  return [
    el("h3", {}, "For the installer"),
    facts([
      ["Align to", `${three("target")} (${figures.target_basis})`],
      ["Limits, each alone", three("limit")],
      ["Most on the machines", `thrust ${show(figures.thrust_n, "N")}, moment ${show(figures.moment_nm, "N·m")}`],
    ]),
  ];
}

function noFit(result, body) {
  const rows = result.nearest.map((size) => [
    sizeButton(size.size, body),
    size.checks.filter((check) => check.verdict === "fail").map((check) => el("div", {}, `${check.rule}: ${sentence(check.message)}`)),
  ]);
  return [
    el("h2", { id: "answer" }, "Nothing fits ", verdict("no_fit")),
    said("Warnings", result.warnings, "caution"),
    refusal(result),
    el("h3", {}, "The nearest sizes"),
    table(["Size", "What stops it"], rows),
  ];
}

export async function showDuty(body, signal) {
  const result = await api.json("select", body, signal);
  const chosen = result.selection;
  const drawing = chosen && (await api.image("explain", { ...body, size: chosen.size, at: exactly(chosen) }, signal));
  const name = result.duty.tag ?? chosen?.size ?? "duty";
  const torsional = result.checks.some((check) => check.rule === "torsional.separation" && check.capacity != null);
  const campbell = torsional && (await api.image("torsional", { ...body, size: chosen.size }, signal));
  fill(byId("view-duty"),
    chosen ? [
      el("h2", { id: "answer" }, `${configuration(chosen)} `, verdict(result.status)),
      said("Warnings", result.warnings, "caution"),
      el("div", { class: "beside" },
        facts([
          ["Order", `${chosen.maker} ${sentence(chosen.order)}`],
          ...asBuilt(chosen),
          result.governing && ["Governed by", `${result.governing.rule}: ${result.governing.message}`],
        ]),
        picture(drawing, `Outline of ${configuration(chosen)}`, { id: "outline", width: 480, height: 190 })),
      said("Confirm before ordering", result.conditions, "caution"),
      el("h3", {}, "Use of each limit"),
      bars(result.checks),
    ] : noFit(result, body),
    alternatives(result, body),
    campbell && picture(campbell, "Campbell diagram", { class: "chart" }),
    chosen && installer(result.installation),
    said("Notes", result.notes),
    said("Assumptions", result.assumptions),
    el("p", { class: "actions" },
      sheetButton("Calculation sheet (PDF)", "select", body, "pdf", name),
      sheetButton("Record (JSON)", "select", body, "json", name)));
  byId("announcer").textContent = byId("answer").textContent;
}
