// Move a topic or an assignment by dragging its grip, or with the arrow keys on it.

import { act } from "./live-form.js";

const EDGE_PX = 60; // a drag this near the window's edge scrolls it
const MARKS = ["dragged", "drop-before", "drop-into"];

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const keyOf = (row) => row?.dataset.row?.split(".")[1] ?? "";
let drag = null;

function unmark() {
  for (const element of all(MARKS.map((name) => `.${name}`).join())) element.classList.remove(...MARKS);
}

function firstBelow(rows, y) {
  return rows.find((row) => {
    const { top, height } = row.getBoundingClientRect();
    return row !== drag.row && y < top + height / 2;
  });
}

/** The row that it would come before, or else the section that it would end. */
function target(y) {
  const sections = all("[data-topic]");
  if (drag.row.matches("section")) return { before: firstBelow(sections, y) ?? sections.at(-1) };
  const section = sections.findLast((each) => each.getBoundingClientRect().top < y) ?? sections[0];
  return { section, before: firstBelow(all("[data-row]", section), y) };
}

document.addEventListener("pointerdown", (event) => {
  const grip = event.target.closest(".grip");
  if (!grip || event.button) return;
  grip.setPointerCapture(event.pointerId);
  drag = { row: grip.closest("[data-row]"), from: event.pageY };
});

document.addEventListener("pointermove", ({ clientY, pageY }) => {
  if (!drag || (!drag.to && Math.abs(pageY - drag.from) < 8)) return;
  if (clientY < EDGE_PX) scrollBy(0, -20);
  if (clientY > innerHeight - EDGE_PX) scrollBy(0, 20);
  drag.to = target(clientY);
  unmark();
  drag.row.classList.add("dragged");
  if (drag.to.before) drag.to.before.classList.add("drop-before");
  else drag.to.section.classList.add("drop-into");
});

function endDrag({ type }) {
  if (type === "pointerup" && drag?.to) {
    act("place", { path: drag.row.dataset.row, before: keyOf(drag.to.before), topic: drag.to.section?.dataset.topic ?? "" });
  }
  drag = null;
  unmark();
}
document.addEventListener("pointerup", endDrag);
document.addEventListener("pointercancel", endDrag);

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") endDrag(event);
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!by || !event.target.matches(".grip")) return;
  event.preventDefault();
  act("move", { path: event.target.closest("[data-row]").dataset.row, by });
});

// A row that changes its topic is taken out of the page for a moment, and loses the focus.
let focused = "";
document.addEventListener("htmx:beforeSwap", () => (focused = document.activeElement.id));
document.addEventListener("live:updated", () => {
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  if (document.activeElement.matches(".grip, select")) document.activeElement.scrollIntoView({ block: "nearest" });
});
