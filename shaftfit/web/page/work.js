// Runs one piece of work on a list at a time, with its progress and a way to end it.

import * as api from "./api.js";
import { alertOf, button, byId, el, fill } from "./dom.js";
import { inPageWords } from "./form.js";

const fresh = api.latest();

// `work` gets a signal, and a function to report its stage. A stage with a job can be stopped.
export async function working(stage, work) {
  const signal = fresh();
  const words = el("span", { id: "stage" }, stage);
  const cancel = () => { fresh(); fill(byId("work"), el("p", {}, "Cancelled.")); };
  let search;
  const stop = button("Stop and keep the best plan", () => { stop.disabled = true; api.stop(search); }, { hidden: true });
  fill(byId("work"), el("progress", { "aria-label": "Working" }), stop, button("Cancel", cancel), words);
  try {
    await work(signal, (text, job) => { [words.textContent, search, stop.hidden] = [text, job, !job]; });
    if (!signal.aborted) fill(byId("work"));
  } catch (error) {
    if (!signal.aborted) fill(byId("work"), alertOf(inPageWords(error)));
  }
}
