// Handing in early: a question that names what is unanswered, and no handing in before the server has every answer.

import { fieldsOf, isAnswered } from "./answer-fields.js";

const dialog = document.getElementById("finishing");
const lacking = document.getElementById("lacking");
const cannot = document.getElementById("cannot-finish");

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** By its symbol where it has one, so that the list fits a phone. */
function nameOf(field) {
  const own = field.closest(".own-question");
  if (own) return own.querySelector("legend").firstChild.textContent.trim();
  const [label, symbol] = field.closest(".answer").querySelectorAll("label > span");
  return (symbol.textContent.trim() ? symbol : label).cloneNode(true);
}

const listed = (heading, names) => element("p", `${heading}: `, ...names.flatMap((name, index) => (index ? [", ", name] : [name])));

function lackOf(form) {
  const fields = fieldsOf(form);
  const blank = fields.filter((field) => !isAnswered(field));
  const unreadable = fields.filter((field) => isAnswered(field) && field.getAttribute("aria-invalid") === "true");
  const lines = [
    blank.length && listed(lacking.dataset.blank, blank.length === fields.length ? [lacking.dataset.all] : blank.map(nameOf)),
    unreadable.length && listed(lacking.dataset.unreadable, unreadable.map(nameOf)),
  ].filter(Boolean);
  const title = form.closest(".answering").querySelector("h2").firstChild.textContent;
  return lines.length ? [element("b", title), ...lines] : [];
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
