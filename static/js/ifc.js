// The two pages of an IFC import: the upload and the review.

const sending = document.getElementById("ifc-sending");
document.getElementById("ifc-upload")?.addEventListener("submit", () => (sending.hidden = false));
window.addEventListener("pageshow", () => sending && (sending.hidden = true));

const review = document.getElementById("ifc-review");

// Enter in a search or a number must not create the project before the drawings have been checked.
review?.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input:not([name=name])")) event.preventDefault();
});

review?.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.elt.name === undefined) document.getElementById("ifc-stale").hidden = Boolean(detail.successful);
});
