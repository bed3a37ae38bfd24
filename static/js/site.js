// What every page shares: menus that close, and questions before what cannot be undone.

const openMenus = () => document.querySelectorAll("details.menu[open]");

document.addEventListener("click", (event) => {
  const path = event.composedPath();
  for (const menu of openMenus()) {
    if (!path.includes(menu)) menu.open = false;
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  for (const menu of openMenus()) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
});

function askFirst(event, element) {
  if (element && !window.confirm(element.dataset.confirm)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

// These capture, so that a refusal also stops htmx.
document.addEventListener("click", (event) => askFirst(event, event.target.closest("[data-confirm]:not(form)")), true);
document.addEventListener("submit", (event) => askFirst(event, event.target.closest("form[data-confirm]")), true);
