// Has the report printed once editing has paused, and says how far that is. The other end is reports/page/preview.py.
// One request is on its way at a time, and none while nobody can see the preview.

import { saved, show } from "./live-form.js";
import { showPages } from "./report-sheets.js";

const TYPING_PAUSE_MS = 1200;
const CLICK_PAUSE_MS = 400;
const AGAIN_MS = { preparing: 700, busy: 3000, offline: 3000 };

const preview = document.getElementById("preview");
const language = () => document.getElementById("live").dataset.language;
const version = () => `${document.getElementById("live-state").dataset.revision} ${language()}`;

let wanted = version();
let awaited = ""; // what the server calls the printing that is under way
let inView = false;
let isDue = true;
let asking = false;
let timer;

function say(state, { percent, message } = {}) {
  preview.dataset.state = state;
  for (const each of preview.querySelectorAll("[data-shown]")) each.hidden = each.dataset.shown !== state;
  document.getElementById("preview-percent").textContent = percent ? `${percent}\u00a0%` : "";
  const failure = document.getElementById("preview-failure");
  failure.textContent = message ?? failure.dataset.usual;
}

function askSoon(delay) {
  clearTimeout(timer);
  isDue = false;
  timer = setTimeout(() => {
    if ("partial" in document.getElementById("live").dataset) show(); // replies to typing leave out what is costly
    isDue = true;
    ask();
  }, delay);
}

async function fetchState() {
  try {
    const reply = await fetch(`${preview.dataset.stateUrl}?${new URLSearchParams({ lang: language(), of: awaited })}`);
    return reply.ok && !reply.redirected ? await reply.json() : { state: reply.status > 500 ? "offline" : "failed" };
  } catch {
    return { state: "offline" };
  }
}

/** A job solves the fields that its report lacks, which may settle the verdicts on this page. */
function showSolved() {
  if (document.querySelector("#chapters .not_assessed")) showVerdicts();
}

function showVerdicts() {
  show();
  document.dispatchEvent(new Event("solved"));
}

async function ask() {
  await saved();
  if (asking || !isDue || !inView || document.hidden) return;
  const asked = wanted;
  [asking, isDue] = [true, false];
  if (["outdated", "failed"].includes(preview.dataset.state)) say("preparing");
  const reply = await fetchState();
  asking = false;
  if (reply.state === "ready") showPages(reply.of, reply.pages); // even if outdated: they are newer than those shown
  if (asked !== wanted) return ask();
  if (awaited && reply.state === "ready") showSolved();
  awaited = reply.state === "preparing" ? reply.of : "";
  say(reply.state, reply);
  if (reply.state in AGAIN_MS) askSoon(AGAIN_MS[reply.state]);
  else ask();
}

function askAfresh(delay) {
  awaited = "";
  askSoon(delay);
}

document.addEventListener("live:updated", () => {
  if (version() === wanted) return;
  wanted = version();
  say("outdated");
  askAfresh(document.activeElement.matches("textarea, [type=text]") ? TYPING_PAUSE_MS : CLICK_PAUSE_MS);
});

preview.addEventListener("preview:gone", () => {
  say("outdated");
  askAfresh(CLICK_PAUSE_MS);
});
document.getElementById("preview-retry").addEventListener("click", () => askAfresh(0));

// An assembly or the office's profile may have been edited in another tab or window.
function catchUp() {
  if (document.hidden) return;
  showVerdicts();
  askAfresh(0);
}
document.addEventListener("visibilitychange", catchUp);
addEventListener("focus", catchUp);

new IntersectionObserver((entries) => {
  inView = entries.at(-1).isIntersecting;
  ask();
}, { rootMargin: "200px" }).observe(preview);
