// Pasting months, into the box or straight into a cell, and moving down a column with Enter.

import { act, saved } from "./live-form.js";

async function paste(text, into = "") {
  act("paste", { text, into });
  await saved();
  if (document.querySelector("#pasted-result .error")) document.getElementById("pasted-result").scrollIntoView({ block: "nearest" });
  else if (!into) document.getElementById("pasted").value = "";
}

document.addEventListener("click", ({ target }) => {
  if (target.id === "use-pasted") paste(document.getElementById("pasted").value);
});

document.addEventListener("paste", (event) => {
  const into = event.target.dataset?.series;
  const text = event.clipboardData.getData("text");
  if (!into || !/[\t\n;]|\d,? +\S*\d/.test(text.trim())) return;
  event.preventDefault();
  paste(text, into);
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Enter" || !target.dataset.series) return;
  target.closest("tr").nextElementSibling?.querySelector(`[data-series="${target.dataset.series}"]`).select();
});
