// Move a layer by dragging its handle, with the arrows on the handle, or with Alt and the arrows anywhere in its row.

import { act } from "./live-form.js";

const rows = () => [...document.querySelectorAll(".layer-row")];
let drag = null;

function unmark() {
  for (const row of rows()) row.classList.remove("dragged", "drop-before", "drop-after");
}

document.addEventListener("pointerdown", (event) => {
  const handle = event.target.closest(".handle");
  if (!handle || event.button) return;
  handle.setPointerCapture(event.pointerId);
  drag = { row: handle.closest("tr") };
});

document.addEventListener("pointermove", ({ clientY }) => {
  if (!drag) return;
  const all = rows();
  const from = all.indexOf(drag.row);
  const to = Math.max(all.findLastIndex((row) => row.getBoundingClientRect().top < clientY), 0);
  drag.to = to === from ? undefined : to;
  unmark();
  drag.row.classList.add("dragged");
  if (to !== from) all[to].classList.add(to < from ? "drop-before" : "drop-after");
});

function endDrag({ type }) {
  if (!drag) return;
  if (type === "pointerup" && drag.to !== undefined) act("move_layer", { path: drag.row.dataset.path, to: drag.to });
  drag = null;
  unmark();
}
document.addEventListener("pointerup", endDrag);
document.addEventListener("pointercancel", endDrag);

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") endDrag(event);
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const row = event.target.closest(".layer-row");
  if (!by || !row || !(event.altKey || event.target.matches(".handle"))) return;
  event.preventDefault();
  act("move_layer", { path: row.dataset.path, by });
});
