// The blanks of one task: Enter moves on and never hands in, faults wait until a blank is left, and a phone gets a minus.

export const fieldsOf = (form) => [...form.querySelectorAll("[data-answer]")];
export const isAnswered = (field) => Boolean(field.value.trim());

const faults = new WeakMap();

function showFault(field, fault = "") {
  field.closest(".answer").querySelector(".field-error").textContent = fault;
  field.setAttribute("aria-invalid", Boolean(fault));
}

/** Half of a number is not a fault yet, so that of the blank with the caret shows when it is left. */
export function setFault(field, fault) {
  faults.set(field, fault);
  if (field !== document.activeElement) showFault(field, fault);
}

function moveOn(event, fields) {
  if (event.key !== "Enter" || event.isComposing || !fields.includes(event.target) || event.target.matches("textarea")) return;
  event.preventDefault();
  // The last field keeps the focus: on the button, one Enter too many would spend an attempt.
  const next = fields[fields.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
  // A hidden blank stands for the options or the button beside it.
  (next?.type === "hidden" ? next.parentElement.querySelector(":checked") ?? next.parentElement.querySelector("[type=radio], [data-add-photo]") : next)?.focus();
  if (next?.matches("input")) next.select();
}

export function changeSign(field) {
  if (field.readOnly) return;
  const [sign] = field.value.match(/^\s*[-−+]?/);
  field.value = (/[-−]/.test(sign) ? "" : "-") + field.value.slice(sign.length);
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

export function enhanceFields(form) {
  form.addEventListener("keydown", (event) => moveOn(event, fieldsOf(form)));
  form.addEventListener("input", ({ target }) => {
    if (!target.matches("[data-answer]")) return;
    faults.delete(target);
    showFault(target);
  });
  form.addEventListener("focusout", ({ target }) => {
    if (faults.has(target)) showFault(target, faults.get(target));
  });
  for (const button of form.querySelectorAll("[data-sign]")) {
    // The caret stays in the blank, so that the keypad does not close.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => changeSign(button.closest(".answer").querySelector("[data-answer]")));
  }
}
