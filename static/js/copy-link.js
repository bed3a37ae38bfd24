// Buttons that copy the address beside them.

const SHOWN_MS = 2500;

for (const button of document.querySelectorAll("[data-copy]")) {
  const field = document.getElementById(button.dataset.copy);
  const label = button.textContent;
  field.addEventListener("focus", () => field.select());
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(field.value);
      button.textContent = button.dataset.copied;
    } catch {
      // A page served without HTTPS has no clipboard object.
      field.focus();
      field.select();
      button.textContent = document.execCommand("copy") ? button.dataset.copied : button.dataset.selected;
    }
    setTimeout(() => (button.textContent = label), SHOWN_MS);
  });
}
