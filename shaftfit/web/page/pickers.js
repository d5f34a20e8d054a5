// Controls that gather files or clauses, and show what they hold with a way to remove each.

import { button, el, fill, labelled } from "./dom.js";

// Cleared first, so that choosing the same file again reads its new revision.
export const fileInput = (id, onFiles, multiple = false) => el("input", {
  id, type: "file", multiple,
  onclick: (event) => (event.target.value = ""),
  onchange: (event) => event.target.files.length > 0 && onFiles([...event.target.files]),
});

// Holds items by name. Adding a name again replaces its item.
export function chosenList(onChange) {
  const [items, node] = [new Map(), el("ul", { class: "chosen" })];
  function changed() {
    const remove = (name) => () => { items.delete(name); changed(); };
    fill(node, [...items.keys()].map((name) => el("li", {}, name, " ", button("Remove", remove(name), { class: "link", "aria-label": `Remove ${name}` }))));
    onChange();
  }
  function add(entries, { alone = false } = {}) {
    if (alone) items.clear();
    for (const [name, item] of entries) items.set(name, item);
    changed();
  }
  return { node, add, names: () => [...items.keys()], items: () => [...items.values()] };
}

export function filePicker(id, label, onChange, { multiple = false } = {}) {
  const chosen = chosenList(onChange);
  const input = fileInput(id, (files) => {
    chosen.add(files.map((file) => [file.name, file]), { alone: !multiple });
    input.value = "";
  }, multiple);
  return { ...chosen, node: [el("span", { class: "picker" }, labelled(label, input)), chosen.node] };
}

// A form whose box is emptied once its text has been taken.
export function adding(box, onText, ...content) {
  const onsubmit = (event) => {
    event.preventDefault();
    const text = box.value.trim();
    box.value = "";
    if (text) onText(text);
  };
  return el("form", { class: "controls", onsubmit }, content);
}
