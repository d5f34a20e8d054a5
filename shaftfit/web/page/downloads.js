// The buttons that save a result, and the title block that goes on what they save.

import * as api from "./api.js";
import { alertOf, button, el, fill, labelled } from "./dom.js";

const LABELS = { project_name: "Project", client: "Client", revision: "Revision", author: "Author" };
const typed = {};
let open = false;

export const titleBlock = () => Object.fromEntries(Object.entries(typed).filter(([, text]) => text));

// The title block is redrawn with each result, so its typed values are kept here.
export function titleBlockFields(view) {
  const input = (name) => el("input", {
    id: `${view}-${name}`, type: "text", value: typed[name], maxlength: 120, size: name === "revision" ? 6 : 20,
    oninput: (event) => (typed[name] = event.target.value.trim()),
  });
  return el("details", { class: "title-block", open, ontoggle: (event) => (open = event.target.open) },
    el("summary", {}, "Title block"),
    el("div", { class: "controls" }, Object.entries(LABELS).map(([name, label]) => labelled(label, input(name)))));
}

export function sheetButton(text, path, body, format, name) {
  const note = el("span");
  const save = () => api.download(path, body, { format, ...titleBlock() }, `${name}.${format}`).catch((error) => fill(note, alertOf(error)));
  return [button(text, save), note];
}
