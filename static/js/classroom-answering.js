// A student's answers: saved as they are typed, kept in the browser until the server has them, and never handed in by Enter.

import { enhanceFields, fieldsOf, isAnswered, setFault } from "./answer-fields.js";
import { clearDraft, keepDraft, readDraft } from "./drafts.js";
import { enteredEarly } from "./early.js";

const PAUSE_MS = 400;
const DISK_FULL = 507;
const RETRY_MS = 3000;
const PATIENCE_MS = 15000;

const form = document.getElementById("answers");
const fields = fieldsOf(form);
const draftUrl = form.dataset.draftUrl; // a preview has none
const unsent = {};
let sending = false;
let timer;

function showStatus(status) {
  form.dataset.status = status;
  for (const line of form.querySelectorAll("[data-when]")) line.hidden = line.dataset.when !== status;
}

function showCount() {
  const count = form.querySelector("[data-count]");
  if (count) count.textContent = fields.filter(isAnswered).length;
}

function showClosed(reason) {
  const notice = document.getElementById("closed");
  notice.textContent = reason;
  notice.hidden = !reason;
}

async function post(answers) {
  const { numbers, csrfmiddlewaretoken } = form.elements;
  const body = new URLSearchParams({ ...answers, numbers: numbers.value, csrfmiddlewaretoken: csrfmiddlewaretoken.value });
  const reply = await fetch(draftUrl, { method: "POST", body, keepalive: true, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (reply.status === DISK_FULL) throw reply;
  return [403, 404].includes(reply.status) ? null : reply.json();
}

// One request at a time, so that an older answer never overtakes a newer one.
async function save() {
  clearTimeout(timer);
  if (sending || !Object.keys(unsent).length) return;
  const sent = { ...unsent };
  let reply;
  sending = true;
  try {
    reply = await post(sent);
  } catch (error) {
    timer = setTimeout(save, RETRY_MS);
    return showStatus(error.status === DISK_FULL ? "disk-full" : "offline");
  } finally {
    sending = false;
  }
  if (!reply) return showStatus("refused");
  for (const name of Object.keys(sent).filter((name) => unsent[name] === sent[name])) {
    delete unsent[name];
    setFault(fields.find((field) => field.name === name), reply.faults[name]);
  }
  showClosed(reply.closed);
  if (Object.keys(unsent).length) {
    keepDraft(unsent);
    return save();
  }
  clearDraft();
  showStatus(reply.kept ? "saved" : "unused");
}

function note(field) {
  showCount();
  if (!draftUrl) return;
  unsent[field.name] = field.value;
  keepDraft(unsent);
  if (!["offline", "disk-full", "refused"].includes(form.dataset.status)) showStatus("saving");
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE_MS);
}

enhanceFields(form);
form.addEventListener("input", ({ target }) => fields.includes(target) && note(target));
addEventListener("online", save);
document.addEventListener("visibilitychange", save);

// After a refused hand-in, a reload would post the old answers again, over those typed since.
if (draftUrl) history.replaceState(null, "", location.href);

const kept = (draftUrl && readDraft()) || {};
const early = enteredEarly(form);
early.forEach(note);
for (const field of fields.filter((field) => field.name in kept && !early.includes(field))) {
  if (field.value === kept[field.name]) continue;
  field.value = kept[field.name];
  note(field);
}
if (!Object.keys(unsent).length) clearDraft();
showCount();
