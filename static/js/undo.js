// Undo and redo, on every page of a project. The server says which page shows what they changed.

const TIMEOUT_MS = 10000;

const buttons = { undo: document.getElementById("undo"), redo: document.getElementById("redo") };
const form = document.getElementById("live") && import("./live-form.js");
let queue = Promise.resolve();
let holdsLongText = () => false;
form?.then((live) => ({ holdsLongText } = live));

function allow(moves) {
  for (const [direction, button] of Object.entries(buttons)) button.ariaDisabled = String(!moves[direction]);
}

/** Returns whether this page must be drawn again. A reply that is lost may still have changed it. */
async function move(direction, live) {
  if (direction === "undo" && live?.dropRefused()) return true;
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const body = new URLSearchParams({ page: location.pathname });
  const options = { method: "POST", headers, body, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const reply = await fetch(buttons[direction].dataset.move, options).then((response) => response.json()).catch(() => null);
  if (reply) allow(reply.moves);
  if (!reply?.url || (live && reply.url === location.pathname)) return true;
  location.assign(reply.url);
  return false;
}

function enqueue(direction) {
  if (form) form.then((live) => live.inTurn(() => move(direction, live)));
  else queue = queue.then(() => move(direction));
}

for (const [direction, button] of Object.entries(buttons)) button.addEventListener("click", () => enqueue(direction));
document.addEventListener("live:updated", ({ detail: { moves } }) => allow({ undo: moves.includes("undo"), redo: moves.includes("redo") }));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !"zy".includes(key)) return;
  const { target } = event;
  if (target.matches("textarea, input:not([type=radio])") && target.value && target.id !== `f-${target.name}`) return; // not a saved input
  if (holdsLongText(target.name)) return; // nor is this text, so only the browser can undo and redo it
  event.preventDefault();
  enqueue(key === "y" || event.shiftKey ? "redo" : "undo");
});

// Back can bring a page out of the browser's memory, with results that later edits have outdated.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
