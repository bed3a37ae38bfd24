// Layers from a spreadsheet: the editor hands a pasted table over to the page that previews it.

const HANDED_OVER = "pasted-layers";
const form = document.getElementById("pasting");

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const link = document.querySelector("[data-paste-layers]");
  if (!link || event.target.id !== "add-layer" || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  sessionStorage.setItem(HANDED_OVER, text);
  link.click();
});

if (form) {
  const { text } = form.elements;
  const warning = document.getElementById("no-preview");

  // Nothing can be applied before its preview has been seen.
  form.addEventListener("input", () => document.getElementById("apply")?.setAttribute("disabled", ""));
  form.addEventListener("htmx:afterSwap", () => (warning.hidden = true));
  for (const failure of ["htmx:sendError", "htmx:responseError"]) form.addEventListener(failure, () => (warning.hidden = false));

  // The answer about the unit was for the table before.
  text.addEventListener("paste", () => form.querySelectorAll("[name=unit]").forEach((radio) => (radio.checked = false)));

  addEventListener("load", () => {
    text.value = sessionStorage.getItem(HANDED_OVER) ?? text.value;
    sessionStorage.removeItem(HANDED_OVER);
    if (text.value !== text.defaultValue) text.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
