// The answers given so far, whether typed in place or loaded from a workbook.
// Each change makes a new array, so a result is up to date if it was made with this very one.

let given = [];
let hasUnsaved = false;

// Typed answers exist nowhere else, so the browser asks before it leaves the page.
addEventListener("beforeunload", (event) => { if (hasUnsaved && given.length > 0) event.preventDefault(); });
export const markSaved = (saved) => (hasUnsaved &&= saved !== given);

const idOf = ({ about, subject, key, field }) => JSON.stringify([about, subject, key, field]);

export const answers = () => given;
export const replaceAnswers = (others) => (given = others);

// An answer from an earlier revision of the list may have another key than its question now has.
const addressOf = (question) => question.answer ?? question;

export function answerTo(question) {
  const id = idOf(addressOf(question));
  return given.find((answer) => answer.field === question.field && idOf(answer) === id);
}

export function setAnswer(question, value, unit) {
  const { about, subject, key, field } = addressOf(question);
  const answer = { about, subject, key, field, value, unit };
  const id = idOf(answer);
  hasUnsaved = true;
  given = [...given.filter((other) => other.field !== field || idOf(other) !== id), ...(value ? [answer] : [])];
}

// The given answers, and as further ones what the remedies' buttons have set for the list.
export function answersWith({ set, map, each_tag_once }, typed = given) {
  const forList = Object.entries({ ...set, ...(each_tag_once && { each_tag_once: "yes" }) });
  const settled = [
    ...forList.map(([field, value]) => ({ about: "list", subject: "", key: "", field, value })),
    ...Object.entries(map).map(([subject, value]) => ({ about: "phrase", subject, key: "", field: "machine", value })),
  ];
  const ids = new Set(settled.map(idOf)); // A setting overrules an answer, as it does in the plan.
  return [...typed.filter((answer) => !ids.has(idOf(answer))), ...settled];
}

// A workbook's answers replace those to the same questions, and leave the rest.
export function addAnswers(loaded) {
  const ids = new Set(loaded.map(idOf));
  given = [...given.filter((answer) => !ids.has(idOf(answer))), ...loaded];
}
