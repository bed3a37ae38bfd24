// What was typed but has not reached the server, kept in the browser until this page is opened again.

import { forget, recall, remember } from "./storage.js";

const key = `draft:${location.pathname}`;
let ours = false; // another tab on the same page may have a draft of its own

export function readDraft() {
  const draft = recall(key);
  ours = Boolean(draft);
  return draft;
}

export function keepDraft(draft) {
  ours = true;
  remember(key, draft);
}

export function clearDraft() {
  if (ours) forget(key);
  ours = false;
}
