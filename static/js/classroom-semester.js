// A semester project's pages: choosing a project, taking the proposed mark, and not leaving a comment unsaved.

let sent = null;

// A refusal loads the page at its top, from where the faulty input may be out of sight.
const faulty = document.querySelector("[aria-invalid=true]");
faulty?.focus({ preventScroll: true });
faulty?.scrollIntoView({ block: "center" });

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submits]")) target.form.requestSubmit();
});

document.addEventListener("click", ({ target }) => {
  const { fill, value } = target.closest("[data-fill]")?.dataset ?? {};
  if (!fill) return;
  const input = document.getElementById(fill);
  input.value = value;
  input.focus();
});

// Enter presses the button that belongs to the input, and not the form's first.
document.addEventListener("keydown", (event) => {
  const button = event.key === "Enter" && event.target.id && document.querySelector(`[data-enter="${CSS.escape(event.target.id)}"]`);
  if (!button) return;
  event.preventDefault();
  button.click();
});

document.addEventListener("submit", ({ target }) => (sent = target));
addEventListener("pageshow", () => (sent = null));
addEventListener("beforeunload", (event) => {
  const isUnsaved = (area) => area.form !== sent && area.value.trim() && area.value !== area.defaultValue;
  if ([...document.querySelectorAll("textarea")].some(isUnsaved)) event.preventDefault();
});
