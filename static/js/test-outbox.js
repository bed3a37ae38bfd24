// A test's answers on their way to the server. They stay in the browser until it has them, even past the end.

import { forget, recall, remember } from "./storage.js";

const PATIENCE_MS = 10000;
const REFUSALS = [401, 403, 404];

const { syncUrl, holder, token, state } = document.getElementById("test").dataset;
const key = `test:${syncUrl}:${holder}`; // a school's computer serves several students

/** By name: `{text, at}`. */
export const unsent = recall(key) ?? {};
export const hasUnsent = () => Object.keys(unsent).length > 0;

// Another tab may keep answers of its own under the same key.
function store(change) {
  const kept = recall(key) ?? {};
  change(kept);
  if (Object.keys(kept).length) remember(key, kept);
  else forget(key);
}

export function queue(name, text, at) {
  unsent[name] = { text, at };
  store((kept) => (kept[name] = unsent[name]));
}

function dropSent(answers, sent) {
  for (const [name, { text, at }] of Object.entries(sent)) {
    if (answers[name]?.text === text && answers[name].at === at) delete answers[name];
  }
}

// Signing in again in another tab changes the cookie, and with it the token that is good.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? token;

/** Sends what is unsent. Gives `{reply, isOutdated}`, or `{failure}`, which is "offline" or "refused". */
export async function exchange() {
  const sent = { ...unsent };
  const body = new URLSearchParams({ csrfmiddlewaretoken: csrfToken() });
  for (const [name, { text, at }] of Object.entries(sent)) {
    body.set(`answer.${name}`, text);
    body.set(`at.${name}`, at);
  }
  try {
    // Only a small request may outlive its page.
    const keepalive = body.toString().length < 30000;
    const response = await fetch(syncUrl, { method: "POST", body, keepalive, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (!response.ok) return { failure: REFUSALS.includes(response.status) ? "refused" : "offline" };
    const reply = await response.json(); // a Wi-Fi's sign-in page fails here
    dropSent(unsent, sent);
    store((kept) => dropSent(kept, sent));
    return { reply, isOutdated: reply.state !== state };
  } catch {
    return { failure: "offline" };
  }
}
