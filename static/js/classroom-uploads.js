// Sends a picture, or a request about one. The file input holds the limit and the words for what can go wrong.

const MEGABYTE = 1024 * 1024;
const PATIENCE_MS = 180000;
const BUSY = 503;
const MOST_TRIES = 20;
const PAUSE_MS = 2000;

/** Resolves to the server's reply, which has an `error` if nothing was changed. */
export async function send(url, values, { dataset }) {
  if (values.file?.size > dataset.mostMegabytes * MEGABYTE) return { error: dataset.tooLarge };
  const body = new FormData();
  for (const [name, value] of Object.entries(values)) body.append(name, value);
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  let reply;
  // The server reads a few pictures at a time, and a class sends theirs in the same minute.
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    reply = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
    if (reply?.status !== BUSY) break;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS * (1 + Math.random())));
  }
  return reply ? reply.json().catch(() => ({ error: dataset.failed })) : { error: dataset.offline };
}

/** The input is emptied, so that the same file can be chosen again. */
export function takeFiles(input) {
  const files = [...input.files];
  input.value = "";
  return files;
}
