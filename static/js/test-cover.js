// Before and after a sitting: sends answers that are left on this device, and shows the page anew when it is outdated.

import { exchange, hasUnsent } from "./test-outbox.js";

const SOON_MS = 3000;
const LATER_MS = 15000;

const page = document.getElementById("test");
let timer;
let isAsking = false;
let isLeaving = false;

// Answers that arrive after their solution was opened cannot count, so they go first.
function showUnsent() {
  document.getElementById("unsent").hidden = !hasUnsent();
  for (const link of page.querySelectorAll("[data-solution]")) link.hidden = hasUnsent();
}

async function ask() {
  clearTimeout(timer);
  if (isAsking || (document.hidden && !hasUnsent())) return;
  isAsking = true;
  const { isOutdated } = await exchange();
  isAsking = false;
  if (isOutdated && !isLeaving) return location.reload();
  showUnsent();
  timer = setTimeout(ask, "isOver" in page.dataset && !hasUnsent() ? LATER_MS : SOON_MS);
}

addEventListener("beforeunload", () => (isLeaving = true));
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
addEventListener("online", ask);
document.addEventListener("visibilitychange", ask);
showUnsent();
ask();
