// A student's answers: saved as they are typed, kept in the browser until the server has them, and never handed in by Enter.

import { clearDraft, keepDraft, readDraft } from "./drafts.js";
import { enteredEarly } from "./early.js";

const PAUSE_MS = 400;
const DISK_FULL = 507;
const RETRY_MS = 3000;
const PATIENCE_MS = 15000;

const form = document.getElementById("answers");
const fields = [...form.querySelectorAll("[data-answer]")];
const draftUrl = form.dataset.draftUrl; // a preview has none
const unsent = {};
const faults = {};
let sending = false;
let timer;

function showStatus(status) {
  form.dataset.status = status;
  for (const line of form.querySelectorAll("[data-when]")) line.hidden = line.dataset.when !== status;
}

function showCount() {
  const count = form.querySelector("[data-count]");
  if (count) count.textContent = fields.filter((field) => field.value.trim()).length;
}

function showFault(field, fault = "") {
  document.getElementById(`e-${field.name}`).textContent = fault;
  field.setAttribute("aria-invalid", Boolean(fault));
}

function showFaults() {
  for (const field of fields) {
    // Half of a number is not a fault yet.
    if (field !== document.activeElement && field.name in faults) showFault(field, faults[field.name]);
  }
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
    faults[name] = reply.faults[name];
  }
  showFaults();
  showClosed(reply.closed);
  if (Object.keys(unsent).length) {
    keepDraft(unsent);
    return save();
  }
  clearDraft();
  showStatus("saved");
}

function note(field) {
  delete faults[field.name];
  showFault(field);
  showCount();
  if (!draftUrl) return;
  unsent[field.name] = field.value;
  keepDraft(unsent);
  if (!["offline", "disk-full", "refused"].includes(form.dataset.status)) showStatus("saving");
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE_MS);
}

form.addEventListener("input", (event) => note(event.target));
form.addEventListener("focusout", () => setTimeout(showFaults));
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !fields.includes(event.target)) return;
  event.preventDefault();
  // The last field keeps the focus: on the button, one Enter too many would spend an attempt.
  const next = fields[fields.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
  next?.focus();
  next?.select?.();
});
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
