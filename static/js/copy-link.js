// Buttons that copy the address beside them.

const SHOWN_MS = 2500;

for (const button of document.querySelectorAll("[data-copy]")) {
  const input = document.getElementById(button.dataset.copy);
  const label = button.textContent;
  input.addEventListener("focus", () => input.select());
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(input.value);
      button.textContent = button.dataset.copied;
    } catch {
      // A page served without HTTPS has no clipboard object.
      input.focus();
      input.select();
      button.textContent = document.execCommand("copy") ? button.dataset.copied : button.dataset.selected;
    }
    setTimeout(() => (button.textContent = label), SHOWN_MS);
  });
}
