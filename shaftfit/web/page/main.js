// Starts the page, and keeps the URL, the form and the current view in step.

import { about, loadAbout } from "./about.js";
import * as api from "./api.js";
import { alertOf, byId, fill } from "./dom.js";
import { showDuty } from "./duty.js";
import { asked, buildForm, inPageWords, showError, showUnits, typed } from "./form.js";
import { buildPlant, showPlant } from "./plant.js";
import { welcome } from "./welcome.js";
import { showWhatIf } from "./whatif.js";
import { showWhyNot } from "./whynot.js";

const VIEWS = { duty: showDuty, whynot: showWhyNot, whatif: showWhatIf, plant: showPlant };
const PAUSE = 150; // ms after the last key
const fresh = api.latest();
const current = () => Object.keys(VIEWS).find((name) => `#${name}` === location.hash) ?? "duty";
let timer;

async function refresh() {
  const [name, signal, given] = [current(), fresh(), typed()];
  const view = byId(`view-${name}`);
  // The units go with the duty, since they say what its bare numbers mean.
  history.replaceState(null, "", `?${new URLSearchParams({ ...given, units: byId("units").value })}${location.hash}`);
  for (const other of Object.keys(VIEWS)) byId(`view-${other}`).hidden = other !== name;
  if (!view.contains(byId("welcome"))) byId("welcome")?.remove();
  for (const link of document.querySelectorAll("nav a")) link.setAttribute("aria-current", link.hash === `#${name}` ? "page" : "false");
  byId("form").hidden = name === "plant";
  if (name === "plant") return showPlant();
  view.setAttribute("aria-busy", "true");
  try {
    await VIEWS[name](asked(), signal);
    showError(null);
  } catch (error) {
    if (signal.aborted) return;
    // The error replaces the old answer, which was for another duty.
    const notYet = ["power", "speed"].includes(error.field) && !given[error.field];
    showError(notYet ? null : error);
    if (!(notYet && byId("welcome"))) fill(view, notYet ? welcome() : alertOf(inPageWords(error)));
  }
  view.removeAttribute("aria-busy");
}

function soon() {
  fresh();
  byId(`view-${current()}`).setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
}

await loadAbout();
const search = new URLSearchParams(location.search);
byId("units").value = (search.get("units") ?? (search.size ? "si" : about.units)) === "us" ? "us" : "si";
buildForm(soon);
buildPlant();
const { version, catalog_fingerprint, rules_fingerprint, project, catalogs, rules } = about.basis;
const files = [project, ...catalogs, ...rules].filter(Boolean).join(", ");
byId("basis").textContent = `shaftfit ${version}, catalogue ${catalog_fingerprint}, rules ${rules_fingerprint}${files && `; with ${files}`}`;
byId("units").addEventListener("change", () => { showUnits(); refresh(); });
addEventListener("hashchange", refresh);
refresh();
