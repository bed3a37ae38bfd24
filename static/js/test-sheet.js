// A test being written. All its tasks are on this page, so turning between them needs no connection.

import { enhanceFields, fieldsOf, isAnswered, setFault } from "./answer-fields.js";
import { enteredEarly } from "./early.js";
import { copyGivenValues } from "./given-values.js";
import { readClock, setClock, written } from "./test-clock.js";
import { offerFinishing, stopFinishing } from "./test-finishing.js";
import { exchange, hasUnsent, queue, unsent } from "./test-outbox.js";

const PAUSE_MS = 400;
const LONGEST_PAUSE_MS = 2000; // steady typing is saved too
const RETRY_MS = 2000;
const HEARTBEAT_MS = 10000;
const REMINDERS_MS = [60000, 300000];

const page = document.getElementById("test");
const isPreview = !page.dataset.syncUrl;
const tasks = [...page.querySelectorAll("[data-place]")];
const tabs = [...page.querySelectorAll(".test-tabs [data-show]")];
const forms = [...page.querySelectorAll("form[data-sheet]:not([data-closed])")];
const nameOf = (field) => `${field.form.dataset.sheet}.${field.name}`;
const isTyped = (field) => !field.dataset.photos; // a photo is saved by its upload
const fields = new Map(forms.flatMap(fieldsOf).filter(isTyped).map((field) => [nameOf(field), field]));
const isSaved = (control) => fields.get(nameOf(control)) === control;

let failure;
let isOver = false;
let request = null;
let timer;
let sentAt = 0;
let typedAt = 0;
let reminded;

function showStatus() {
  const ended = failure ? (hasUnsent() ? "ended-unsent" : "ended-offline") : "ending";
  const status = isOver && failure !== "refused" ? ended : (failure ?? (hasUnsent() ? "saving" : "saved"));
  for (const line of page.querySelectorAll("[data-when]")) line.hidden = isPreview || line.dataset.when !== status;
}

function showCounts() {
  tasks.forEach((task, index) => {
    const own = fieldsOf(task);
    const answered = own.filter(isAnswered).length;
    tabs[index].querySelector("[data-count]").textContent = `${answered}/${own.length}`;
    tabs[index].classList.toggle("complete", answered === own.length);
  });
}

function showTask(place) {
  const shown = tasks.find((task) => task.dataset.place === place) ?? tasks[0];
  tasks.forEach((task, index) => {
    task.hidden = task !== shown;
    tabs[index].ariaCurrent = task === shown ? "true" : null;
  });
  history.replaceState(null, "", `#${shown.dataset.place}`);
  copyGivenValues();
  return shown;
}

// The server may yet say that there is more time, and then the blanks open again.
function setOver(over) {
  if (over === isOver) return;
  isOver = over;
  for (const part of page.querySelectorAll(".answer-step, [data-finish]")) part.disabled = over;
  if (over) stopFinishing();
  if (over) syncIn(0);
  showStatus();
}

function tick() {
  const { left, jumped } = readClock();
  const clock = document.getElementById("clock");
  const mark = REMINDERS_MS.find((each) => left <= each);
  clock.textContent = written(left);
  clock.classList.toggle("short", Boolean(mark));
  if (mark && mark !== reminded) {
    const reminder = document.getElementById("reminder");
    reminder.textContent = `${reminder.dataset.text}: ${written(left)}`;
  }
  reminded = mark;
  setOver(left === 0 && !isPreview);
  if (jumped) syncIn(0);
}

// What shows is what will be collected, also where another device has typed since.
function showSaved({ answers, faults }) {
  for (const [name, field] of fields) {
    if (name in unsent) continue;
    if (name in answers && field !== document.activeElement) field.value = answers[name];
    setFault(field, faults[name]);
  }
  showCounts();
}

async function send() {
  sentAt = performance.now();
  const result = await exchange();
  failure = result.failure;
  if (result.isOutdated && !hasUnsent()) return location.reload();
  if (result.reply) {
    const underWay = Math.min(performance.now() - sentAt, HEARTBEAT_MS) / 2;
    setClock(result.reply.now_ms + underWay, result.reply.left_ms - underWay);
    showSaved(result.reply);
    tick();
  }
  showStatus();
  syncIn(failure ? RETRY_MS : hasUnsent() ? 0 : isOver ? RETRY_MS : HEARTBEAT_MS);
}

// One request at a time.
const sync = () => (request ??= send().finally(() => (request = null)));

function syncIn(wait) {
  clearTimeout(timer);
  if (!isPreview) timer = setTimeout(sync, wait);
}

async function flush() {
  if (isPreview) return true;
  await request;
  await sync();
  return !failure && !hasUnsent();
}

function note(field) {
  showCounts();
  if (isPreview) return;
  typedAt = Math.max(readClock().now, typedAt + 1);
  queue(nameOf(field), field.value, typedAt);
  showStatus();
  syncIn(performance.now() - sentAt > LONGEST_PAUSE_MS ? 0 : PAUSE_MS);
}

setClock(Number(page.dataset.now), Number(page.dataset.left));
const early = forms.flatMap(enteredEarly).filter(isSaved);
for (const [name, field] of fields) {
  if (early.includes(field)) note(field);
  else if (name in unsent) field.value = unsent[name].text;
}
for (const form of page.querySelectorAll("form[data-sheet]")) form.addEventListener("submit", (event) => event.preventDefault());
for (const form of forms) {
  enhanceFields(form);
  form.addEventListener("input", ({ target }) => (isSaved(target) ? note(target) : showCounts()));
}
page.addEventListener("click", ({ target }) => {
  const place = target.closest("[data-show]")?.dataset.show;
  if (!place) return;
  showTask(place).querySelector("h2").focus({ preventScroll: true });
  if (page.getBoundingClientRect().top < 0) page.scrollIntoView();
});
offerFinishing(forms, flush);
addEventListener("online", () => syncIn(0));
addEventListener("pageshow", () => syncIn(0));
// At once, since a page that is put away may get no further timer.
document.addEventListener("visibilitychange", () => isPreview || sync());
// Without a connection the page would not come back.
addEventListener("beforeunload", (event) => failure === "offline" && !isOver && event.preventDefault());

history.scrollRestoration = "manual"; // what follows the end starts at its top
document.getElementById("unstarted").remove();
showTask(location.hash.slice(1));
showCounts();
tick();
setInterval(tick, 250);
syncIn(0);
