// A student's answers to the teacher's own questions. A choice and photos are saved through a hidden blank.

import { send, takeFiles } from "./classroom-uploads.js";

let uploads = Promise.resolve(); // one at a time, so that the pages keep their order
let running = 0;

function answer(blank, value) {
  blank.value = value;
  blank.dispatchEvent(new Event("input", { bubbles: true }));
}

function enhanceChoice(blank) {
  const options = [...blank.parentElement.querySelectorAll("[type=radio]")];
  const show = () => options.forEach((option) => (option.checked = option.value === blank.value));
  const early = options.find((option) => option.checked && !option.defaultChecked);
  if (early) answer(blank, early.value);
  for (const option of options) option.addEventListener("change", () => (blank.readOnly ? show() : answer(blank, option.value)));
  // The page's script may put an answer into the blank: one kept in this browser, or given on another device.
  new MutationObserver(show).observe(blank, { attributeFilter: ["value"] });
  show();
}

function enhancePhotos(blank) {
  const find = (selector) => blank.parentElement.querySelector(selector);
  const chooser = find("[type=file]");
  if (!chooser) return;

  function change(all) {
    running++;
    uploads = uploads.then(async () => {
      const errors = [];
      find("[data-sending]").hidden = !all[0]?.file;
      for (const values of all) {
        const reply = await send(blank.dataset.photos, { question: blank.name, numbers: blank.dataset.numbers, ...values }, chooser);
        if (reply.error) errors.push(all.length > 1 ? `${values.file.name}: ${reply.error}` : reply.error);
        else {
          find("[data-pages]").innerHTML = reply.html;
          answer(blank, reply.value);
        }
      }
      find("[data-sending]").hidden = true;
      find(".field-error").textContent = errors.join(" ");
      running--;
      return errors.length > 0;
    });
  }

  find("[data-add-photo]").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => change(takeFiles(chooser).map((file) => ({ file }))));
  find("[data-pages]").addEventListener("click", ({ target, detail }) => {
    // The second click of a double click would hit the next page's button.
    if (!target.dataset.removePhoto || detail > 1) return;
    change([{ remove: target.dataset.removePhoto }]);
    find("[data-add-photo]").focus();
  });
}

// Handing in waits for a photo that is on its way, and stops if it was refused.
function waitForUploads(event) {
  if (!running) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  uploads.then((failed) => failed || event.target.requestSubmit(event.submitter));
}

document.addEventListener("submit", waitForUploads, true);
addEventListener("beforeunload", (event) => running && event.preventDefault());
document.addEventListener("input", ({ target }) => {
  const full = target.matches("textarea[data-answer]") && target.parentElement.querySelector("[data-full]");
  if (full) full.hidden = target.value.length < target.maxLength;
});
// By then the page's own script has run, which saves what these note.
addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("[data-choice]").forEach(enhanceChoice);
  document.querySelectorAll("[data-photos]").forEach(enhancePhotos);
});
