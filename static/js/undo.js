// Undo and redo, on every page of a project. The server says which page shows what they changed.

const buttons = { undo: document.getElementById("undo"), redo: document.getElementById("redo") };
const form = document.getElementById("live") && import("./live-form.js");
let queue = Promise.resolve();

function allow(moves) {
  for (const [direction, button] of Object.entries(buttons)) button.ariaDisabled = String(!moves[direction]);
}

async function move(direction) {
  const live = await form;
  await live?.saved();
  if (direction === "undo" && live?.dropRefused()) return live.show();
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const body = new URLSearchParams({ page: location.pathname });
  const response = await fetch(buttons[direction].dataset.move, { method: "POST", headers, body });
  const { url, moves } = await response.json();
  allow(moves);
  if (url === location.pathname && live) live.show();
  else if (url) location.assign(url);
}

// If the server is away, nothing was undone, and the page still shows the truth.
const enqueue = (direction) => (queue = queue.then(() => move(direction)).catch(() => {}));

for (const [direction, button] of Object.entries(buttons)) button.addEventListener("click", () => enqueue(direction));
document.addEventListener("live:updated", ({ detail }) => detail.edited && allow({ undo: true }));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !"zy".includes(key)) return;
  const { target } = event;
  if (target.matches("textarea, input") && target.value && target.id !== `f-${target.name}`) return; // not a saved field
  event.preventDefault();
  enqueue(key === "y" || event.shiftKey ? "redo" : "undo");
});
