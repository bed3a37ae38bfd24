// Sends a picture, or a request about one. The file input holds the limit and the words for what can go wrong.

const MEGABYTE = 1024 * 1024;
const PATIENCE_MS = 180000;

/** Resolves to the server's reply, which has an `error` if nothing was changed. */
export async function send(url, values, { dataset }) {
  if (values.file?.size > dataset.mostMegabytes * MEGABYTE) return { error: dataset.tooLarge };
  const body = new FormData();
  for (const [name, value] of Object.entries(values)) body.append(name, value);
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const reply = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  return reply ? reply.json().catch(() => ({ error: dataset.failed })) : { error: dataset.offline };
}

/** The input is emptied, so that the same file can be chosen again. */
export function takeFiles(input) {
  const files = [...input.files];
  input.value = "";
  return files;
}
