// The teacher's view of a test refreshes by itself, and leaves the focus and an open menu where they are.

import { protectFromMorph } from "./morph.js";

const EVERY_MS = 3000;
const PATIENCE_MS = 15000;

async function refresh() {
  const watched = document.getElementById("watched");
  try {
    const reply = await fetch(watched.dataset.source, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("watched");
    if (fresh) Idiomorph.morph(watched, fresh);
    return Boolean(fresh);
  } catch {
    return false;
  }
}

async function keepWatching() {
  if (!document.hidden) document.getElementById("outdated").hidden = await refresh();
  setTimeout(keepWatching, EVERY_MS);
}

protectFromMorph(() => false);
setTimeout(keepWatching, EVERY_MS);
