// The teacher's page of an assignment: the task's picture, and putting a value's name into a formula.

import { send, takeFiles } from "./classroom-uploads.js";
import { inTurn } from "./live-form.js";

const upload = document.getElementById("picture-upload");
const [chooser, sending, fault] = upload.children;

chooser.addEventListener("change", () => {
  const [file] = takeFiles(chooser);
  if (!file) return;
  inTurn(async () => {
    [sending.hidden, fault.textContent] = [false, ""];
    const { error = "" } = await send(upload.dataset.url, { file }, chooser);
    [sending.hidden, fault.textContent] = [true, error];
    return true;
  });
});

document.addEventListener("click", ({ target }) => {
  if (target.id === "choose-picture") chooser.click();
  const button = target.closest("[data-insert]");
  if (!button) return;
  const formula = document.getElementById(button.closest("[data-names-for]").dataset.namesFor);
  formula.focus();
  formula.dispatchEvent(new Event("beforeinput", { bubbles: true }));
  formula.setRangeText(button.dataset.insert, formula.selectionStart, formula.selectionEnd, "end");
  formula.dispatchEvent(new Event("input", { bubbles: true }));
});
