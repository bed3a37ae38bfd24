// Says so when the table could not follow the choice. A reply replaces the notice along with the table.

for (const trouble of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(trouble, () => (document.getElementById("not-compared").hidden = false));
}

document.addEventListener("click", (event) => {
  if (event.target.id === "compare-again") document.querySelector(".variant-choice").dispatchEvent(new Event("change"));
});
