// Once typing has paused, has the form's temperature fields solved, and then asks for the form again.
// Results only ever come with the form, so they always belong to the inputs beside them.

import { saved, show } from "./live-form.js";

const PAUSE_MS = 300;
const POLL_MS = 700;
const RETRY_MS = 3000;

const solving = () => document.getElementById("solving");
let timer;
let busy = false;
let redraws = 0;

function solveSoon(delay) {
  clearTimeout(timer);
  if (solving()) timer = setTimeout(solve, delay);
}

async function solve() {
  await saved();
  if (busy || !solving()) return;
  const { url, token } = solving().dataset;
  const asked = redraws;
  busy = true;
  const reply = await fetch(url, { method: "POST", headers: { "X-CSRFToken": token } }).catch(() => null);
  const html = reply?.ok ? await reply.text().catch(() => null) : null;
  busy = false;
  if (asked !== redraws) solveSoon(PAUSE_MS);
  else if (html === null) solveSoon(RETRY_MS);
  else if (reply.status === 204) show();
  else {
    solving().innerHTML = html;
    if (reply.status === 202) solveSoon(POLL_MS);
  }
}

document.addEventListener("live:updated", () => {
  redraws += 1;
  solveSoon(PAUSE_MS);
});
solveSoon(0);
