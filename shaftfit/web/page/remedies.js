// Applies a remedy to a list's options. One with no value leads to the control that takes it.

import { setAnswer } from "./answers.js";
import { byId, reveal } from "./dom.js";

const SETTINGS = ["column", "sheet", "decimal", "encoding", "set", "map"];

function applyToControl(control, value) {
  if (value == null) return reveal(control);
  if (control.type === "checkbox") control.checked = true;
  else control.value = value;
  control.dispatchEvent(new Event("change"));
}

function goToPanel(option, key) {
  const panel = byId(`panel-${option}`) ?? byId("panel-column");
  if (option === "set" && [...byId("set-field").options].some(({ value }) => value === key)) {
    applyToControl(byId("set-field"), key);
    return reveal(byId("set-value"));
  }
  const unusedColumn = option === "column" && [...panel.querySelectorAll("#mapping select")].find((choice) => !choice.value);
  reveal(unusedColumn || byId(`setting-${option}`) || panel.querySelector("input, select"));
}

// `settings` say how the list is read, and `onChange` reads it again. Any other option has a control of its name.
export function applyRemedy({ option, key, value }, settings, onChange) {
  if (option === "answer") {
    setAnswer({ about: "list", subject: "", key: "", field: key }, value.replaceAll("_", " "), "");
    return onChange();
  }
  if (!SETTINGS.includes(option)) return applyToControl(byId(option === "practice" ? "plan-practice" : option), value);
  if (value == null) return goToPanel(option, key);
  if (key == null) settings[option] = value;
  else settings[option][key] = value;
  onChange();
}
