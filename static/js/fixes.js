// Fetches the fixes for a failing assembly once typing has paused. Offers for an earlier state are greyed and inert.

import { saved } from "./live-form.js";

const PAUSE_MS = 350;
const RETRY_MS = 3000;

const currentUrl = () => document.getElementById("fixes")?.dataset.url;
let timer;

function refresh() {
  clearTimeout(timer);
  const offers = document.getElementById("offers");
  if (!offers) return;
  offers.inert = offers.dataset.url !== currentUrl();
  if (offers.inert) timer = setTimeout(load, PAUSE_MS);
}

async function load() {
  const url = currentUrl();
  await saved();
  if (url !== currentUrl()) return;
  const html = await fetch(url).then((reply) => (reply.ok && !reply.redirected ? reply.text() : null)).catch(() => null);
  if (url !== currentUrl()) return;
  if (html === null) {
    timer = setTimeout(load, RETRY_MS);
    return;
  }
  Object.assign(document.getElementById("offers"), { innerHTML: html, inert: false }).dataset.url = url;
}

document.addEventListener("htmx:afterSwap", refresh);
refresh();
