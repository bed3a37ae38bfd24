// Where the task stands above the answers, a bar at the top of the screen unfolds its given values without moving the page.

import "./visible-part.js";

const bar = document.querySelector(".answer-bar");
const button = bar.querySelector("[data-given]");
const panel = document.getElementById("given-panel");

/** Of the task on show. The text comes last, since it is the numbers that are looked up. */
export function copyGivenValues() {
  const statement = document.querySelector(".answering:not([hidden]) .answering-task .statement");
  const parts = [...(statement?.children ?? [])].filter((part) => !part.matches(".statement-drawing"));
  const isText = (part) => part.matches(".statement-text");
  panel.replaceChildren(...[...parts.filter((part) => !isText(part)), ...parts.filter(isText)].map((part) => part.cloneNode(true)));
}

function keepCaretInView() {
  const field = document.activeElement.closest(".answer");
  const covered = field && (panel.hidden ? bar : panel).getBoundingClientRect().bottom - field.getBoundingClientRect().top;
  if (covered > 0) scrollBy(0, -covered - 4);
}

// The caret stays in its blank, so that the keypad does not close.
for (const each of [button, panel]) each.addEventListener("mousedown", (event) => event.preventDefault());
button.addEventListener("click", () => {
  panel.hidden = !panel.hidden;
  button.setAttribute("aria-expanded", !panel.hidden);
  keepCaretInView();
});
document.addEventListener("focusin", () => requestAnimationFrame(keepCaretInView));
visualViewport.addEventListener("resize", () => requestAnimationFrame(keepCaretInView));

copyGivenValues();
