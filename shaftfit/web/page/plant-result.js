// Lays out a list's result: a plan, an audit or vendors' offers.

import { button, byId, el, fill } from "./dom.js";
import { titleBlockFields } from "./downloads.js";
import { offersBody, offersOpening } from "./offers.js";
import { counts, sections } from "./opening.js";
import { planHead, sharedRemarks, spares, tradeOff, unknownMakes } from "./plan.js";
import { pumps } from "./pumps.js";
import { openQuestions } from "./questions.js";
import { changes } from "./revision.js";

const WORKBOOK = ["Workbook", { format: "xlsx" }];
const PDF = ["PDF", { format: "pdf" }];
const DOWNLOADS = {
  fleet: [WORKBOOK, PDF, ["PDF with a sheet for each pump", { format: "pdf", pump_sheets: true }]],
  audit: [WORKBOOK],
  offers: [WORKBOOK, PDF],
};

function downloads({ kind }, onSave) {
  return el("div", { id: "downloads" },
    el("p", { class: "actions" },
      DOWNLOADS[kind].map(([text, query], n) => button(text, () => onSave(query), { id: `download-${n}` })),
      kind === "fleet" && el("span", { class: "quiet" }, "Each holds an enquiry for the makers.")),
    titleBlockFields("plant"));
}

function planOrAudit({ result, curve, filter }, { onRemedy, onFilter, onPick, onDraw }) {
  const audited = result.kind === "audit";
  return [
    audited ? [el("h2", {}, "Installed couplings, worst first"), unknownMakes(result, (rows) => onFilter({ rows }))] : planHead(result, onRemedy),
    result.rows.length > 0 && [
      changes(result),
      !audited && result.plan?.pumps !== 0 && tradeOff(curve, result.plan?.spare_count, onPick, onDraw),
      result.plan && spares(result.plan),
      pumps(result, filter, onFilter),
      sharedRemarks(result),
    ],
  ];
}

export function showResult(state, handlers) {
  const { result } = state;
  const { onRemedy, onFilter, onSave } = handlers;
  const hasRows = result?.rows.length > 0;
  byId("questions").hidden = !hasRows || result.kind === "offers";
  if (result?.kind === "offers") {
    const { head, problems } = offersOpening(result, onRemedy);
    fill(byId("opening"), head, downloads(result, onSave), problems);
    return fill(byId("plan"), offersBody(result));
  }
  fill(byId("opening"), result && [counts(result, onFilter), hasRows && downloads(result, onSave), sections(result, { onRemedy, onFilter, onQuestions: openQuestions })]);
  fill(byId("plan"), result && planOrAudit(state, handlers));
}
