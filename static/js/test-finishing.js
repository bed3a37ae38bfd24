// Handing in early: a question that names what is unanswered, and no handing in before the server has every answer.

import { fieldsOf, isAnswered } from "./answer-fields.js";

const dialog = document.getElementById("finishing");
const lacking = document.getElementById("lacking");
const cannot = document.getElementById("cannot-finish");

const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

function nameOf(field) {
  const own = field.closest(".own-question");
  if (own) return own.querySelector("legend").firstChild.textContent.trim();
  const parts = field.closest(".answer").querySelectorAll("label > :not(.visually-hidden)");
  return [...parts].map((part) => part.textContent.trim()).join(" ").trim();
}

function lackOf(form) {
  const fields = fieldsOf(form);
  const blank = fields.filter((field) => !isAnswered(field));
  const unreadable = fields.filter((field) => isAnswered(field) && field.getAttribute("aria-invalid") === "true");
  const lines = [
    blank.length && `${lacking.dataset.blank}: ${blank.length === fields.length ? lacking.dataset.all : blank.map(nameOf).join("; ")}`,
    unreadable.length && `${lacking.dataset.unreadable}: ${unreadable.map(nameOf).join("; ")}`,
  ].filter(Boolean);
  const title = form.closest(".answering").querySelector("h2").firstChild.textContent;
  return lines.length ? [element("b", title), ...lines.map((line) => element("p", line))] : [];
}

/** `flush` sends the answers, and gives whether the server has them all. */
export function offerFinishing(forms, flush) {
  function list() {
    lacking.replaceChildren(...forms.flatMap(lackOf));
    document.getElementById("complete").hidden = lacking.hasChildNodes();
  }

  for (const button of document.querySelectorAll("[data-finish]")) {
    button.addEventListener("click", async () => {
      list();
      dialog.showModal();
      cannot.hidden = await flush();
      list();
    });
  }
  dialog.querySelector("[data-close]").addEventListener("click", () => dialog.close());
  let isSending = false;
  dialog.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    cannot.hidden = await flush();
    if (cannot.hidden && dialog.open) event.target.submit();
    isSending = false;
  });
}

export const stopFinishing = () => dialog.close();
