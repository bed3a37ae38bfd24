// The teacher's page of an assignment: adding to its lists, and the spread of answers, which follows the edits.

import { act } from "./live-form.js";

const PAUSE_MS = 500;

const spread = document.getElementById("spread");
const fingerprint = () => document.getElementById("answers")?.dataset.fingerprint;
let shownFor = fingerprint();
let outdated = false;
let loading = false;
let timer;

// One request at a time, as each deals many variants.
async function load() {
  if (loading) return;
  loading = true;
  outdated = false;
  const response = await fetch(spread.dataset.source).catch(() => null);
  if (response?.ok) spread.innerHTML = await response.text();
  else spread.textContent = spread.dataset.failed;
  loading = false;
  if (outdated) load();
  else spread.ariaBusy = "false";
}

document.addEventListener("live:updated", () => {
  if (shownFor === fingerprint()) return;
  shownFor = fingerprint();
  outdated = true;
  spread.ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(load, PAUSE_MS);
});

document.addEventListener("click", ({ target }) => {
  const { add, path } = target.closest("[data-add]")?.dataset ?? {};
  if (!add) return;
  const choice = document.getElementById(`add-${path}`);
  if (choice.value) act(add, { path, key: choice.value });
  choice.value = "";
  choice.focus();
});

// A semester project has no answers.
if (spread) load();
