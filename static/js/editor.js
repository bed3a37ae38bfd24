// The assembly editor's entry point.

import { show } from "./live-form.js";
import "./pasting.js";
import "./picker.js";
import "./pointing.js";
import "./reordering.js";

// On a phone the server draws on narrower paper, so that the labels stay legible.
const narrow = matchMedia("(max-width: 560px)");
function fitDrawings() {
  if (narrow.matches !== new URLSearchParams(location.search).has("narrow")) show({ narrow: narrow.matches ? "1" : "" });
}
narrow.addEventListener("change", fitDrawings);
document.addEventListener("live:updated", fitDrawings);
fitDrawings();

if (document.getElementById("no-layers")) document.getElementById("add-layer").focus();
