// Choosing a file opens it. One that is too large is refused here, before the wait for its upload.

document.addEventListener("change", ({ target: input }) => {
  if (!input.matches("[data-most-bytes]") || !input.files.length) return;
  input.setCustomValidity(input.files[0].size > Number(input.dataset.mostBytes) ? input.dataset.tooLarge : "");
  input.form.requestSubmit();
});

// After Back the input may still hold its file, and choosing the same one again would change nothing.
window.addEventListener("pageshow", () => document.querySelector("[data-most-bytes]")?.form.reset());
