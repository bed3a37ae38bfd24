// A phone in a live round: it sends the answer, and follows the teacher from question to question.

import { changeSign } from "./answer-fields.js";

const POLL_MS = 2000;
const JITTER_MS = 600; // so that a class does not ask all at once
const TIMEOUT_MS = 10000;

const byId = (id) => document.getElementById(id);
const asked = () => byId("answering")?.dataset.round;
let queue = Promise.resolve(); // one request for the round at a time, so that no reply overtakes another
let timer;

/** Says whether a round came back. What was typed since the request left stays in its box. */
async function load(body) {
  const options = { method: body ? "POST" : "GET", body, headers: { "Round-Only": "1" }, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const text = await fetch(location.pathname, options).then((response) => response.text()).catch(() => "");
  const fresh = new DOMParser().parseFromString(text, "text/html").getElementById("round");
  if (!fresh) return false;
  const [before, typed, focused] = [asked(), byId("answer")?.value, document.activeElement.id];
  byId("round").replaceWith(fresh);
  byId("unsent").hidden = true;
  if (asked() !== before) {
    scrollTo(0, 0);
  } else {
    if (byId("answer") && typed && typed !== body?.get("answer")) byId("answer").value = typed;
    if (focused !== "answer") byId(focused)?.focus();
  }
  return true;
}

const inTurn = (task) => (queue = queue.then(task));

async function poll() {
  clearTimeout(timer);
  const { source } = byId("round").dataset;
  if (!source || document.hidden) return;
  const response = await fetch(source, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => null);
  const stamp = response?.ok || response?.status === 404 ? await response.text().catch(() => null) : null;
  byId("offline").hidden = stamp !== null;
  if (stamp !== null) await inTurn(() => stamp !== byId("round").dataset.stamp && load());
  clearTimeout(timer);
  timer = setTimeout(poll, POLL_MS + Math.random() * JITTER_MS);
}

document.addEventListener("submit", (event) => {
  if (event.target.id !== "answering") return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(event.target));
  if (event.submitter?.name) body.set(event.submitter.name, event.submitter.value);
  event.submitter?.setAttribute("aria-busy", "true");
  inTurn(async () => {
    byId("unsent").hidden = await load(body);
    event.submitter?.removeAttribute("aria-busy");
  });
});

// The caret stays in the blank, so that the keypad does not close.
document.addEventListener("mousedown", (event) => event.target.closest("[data-sign]") && event.preventDefault());
document.addEventListener("click", ({ target }) => target.closest("[data-sign]") && changeSign(byId("answer")));
document.addEventListener("visibilitychange", poll);
poll();
