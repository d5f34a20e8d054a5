// What the server declares: the duty's fields, the units, the objectives, the rules' labels and the project.

export let about;

export async function loadAbout() {
  about = await (await fetch("/api/v1/fields")).json();
}

export const fieldOf = (name) => about.fields.find((field) => field.name === name);
