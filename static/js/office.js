// A chosen logo is shown at once. One that is too large is refused here, before the wait for its upload.

const input = document.getElementById("logo");
const shown = document.getElementById("logo-shown");
const stored = { src: shown.src, hidden: shown.hidden };

input.addEventListener("change", () => {
  const isTooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  document.getElementById("logo-error").textContent = isTooLarge ? input.dataset.tooLarge : "";
  input.ariaInvalid = String(isTooLarge);
  if (isTooLarge) input.value = "";
  const [file] = input.files;
  if (file && input.form.remove_logo) input.form.remove_logo.checked = false;
  // As a data address, an SVG belongs to no site, even when it is opened in a tab of its own.
  const reader = new FileReader();
  reader.onload = () => Object.assign(shown, { src: reader.result, hidden: false });
  if (file) reader.readAsDataURL(file);
  else Object.assign(shown, stored);
});

shown.addEventListener("error", () => shown.src !== stored.src && Object.assign(shown, stored));

// The project's pages save as one types, so it is easy to leave this one without saving.
let isUnsaved = false;
input.form.addEventListener("input", () => (isUnsaved = true));
input.form.addEventListener("submit", () => (isUnsaved = false));
addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());
