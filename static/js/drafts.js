// What was typed but has not reached the server, kept in the browser until this page is opened again.

const key = `envelope-draft:${location.pathname}`;
let ours = false; // another tab on the same page may have a draft of its own

// Storage can be full or switched off. The page then still holds what was typed.
function attempt(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

export function readDraft() {
  const draft = attempt((storage) => JSON.parse(storage.getItem(key)));
  ours = Boolean(draft);
  return draft;
}

export function keepDraft(draft) {
  ours = true;
  attempt((storage) => storage.setItem(key, JSON.stringify(draft)));
}

export function clearDraft() {
  if (ours) attempt((storage) => storage.removeItem(key));
  ours = false;
}
