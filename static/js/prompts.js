// What a live form says outside its own inputs: a question before something is dropped, and a value that came back.

import { noteActingClick } from "./second-click.js";

const SHOWN_MS = 8000;
let timer;

/** Resolves to whether the user agrees. */
export function ask(question) {
  const dialog = document.getElementById("live-question");
  dialog.firstElementChild.textContent = question;
  dialog.returnValue = "";
  dialog.onclick = ({ target }) => {
    if (!target.matches("button")) return;
    noteActingClick(); // or a second click would land on what the dialog covered
    dialog.close(target.value);
  };
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "agreed")));
}

export function tellReturned(text, reason) {
  const toast = document.getElementById("live-returned");
  const { refused, empty } = toast.dataset;
  toast.hidden = false;
  toast.textContent = text.trim() ? `${refused.replace("{text}", () => text.slice(0, 40))} ${reason}` : empty;
  clearTimeout(timer);
  timer = setTimeout(() => (toast.hidden = true), SHOWN_MS);
}
