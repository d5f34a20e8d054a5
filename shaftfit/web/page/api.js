// Calls to the server. A path is under /api/v1 unless it starts with a slash.

import { byId, el } from "./dom.js";

class Refusal extends Error {
  constructor({ field, message, reason }) {
    super(message);
    Object.assign(this, { field, reason });
  }
}

const BUSY = 429;
const RETRIES = 20;

async function request(path, body, query, signal) {
  const search = new URLSearchParams({ units: byId("units").value, paper: byId("paper").value, ...query });
  const init = { method: "POST", body, signal };
  if (!(body instanceof FormData)) {
    Object.assign(init, { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });
  }
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(`${path.startsWith("/") ? "" : "/api/v1/"}${path}?${search}`, init).catch((error) => {
      throw signal?.aborted ? error : new Refusal({ message: "The server does not answer, or the file has changed since it was chosen." });
    });
    if (response.ok) return response;
    if (response.status !== BUSY || attempt === RETRIES) {
      const refused = await response.json().catch(() => ({ error: { message: `The server failed (${response.status}).` } }));
      throw new Refusal(refused.error);
    }
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
}

export const json = async (path, body, signal, query) => (await request(path, body, { worded: true, ...query }, signal)).json();
export const stop = (job) => request(`/page/jobs/${job}/stop`, {});
export const image = async (path, body, signal) => (await request(path, body, { format: "svg" }, signal)).blob();

export async function download(path, body, query, name, signal) {
  const href = URL.createObjectURL(await (await request(path, body, query, signal)).blob());
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Lines of progress come first, and the result last.
export async function withProgress(path, body, onProgress, signal) {
  const response = await request(path, body, { progress: true, worded: true }, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  // A broken connection is an end with no result. The browser's own words for it say nothing.
  const read = () => reader.read().catch((error) => { if (signal?.aborted) throw error; return { done: true }; });
  for (let chunk = await read(); !chunk.done; chunk = await read()) {
    pending += chunk.value;
    if (!chunk.value.includes("\n")) continue;
    const lines = pending.split("\n");
    pending = lines.pop();
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (message.error) throw new Refusal(message.error);
      if (!message.progress) return message;
      onProgress(message);
    }
  }
  throw new Refusal({ message: "The server stopped before it had an answer." });
}

// Each call gives a fresh signal and aborts the one before, so a late response cannot replace a newer one.
export function latest() {
  let controller;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
