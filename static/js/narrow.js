// On a phone the server draws on narrower paper, so that the labels stay legible.

import { show } from "./live-form.js";

const narrow = matchMedia("(max-width: 560px)");
function fitDrawings() {
  if (narrow.matches !== new URLSearchParams(location.search).has("narrow")) show({ narrow: narrow.matches ? "1" : "" });
}
narrow.addEventListener("change", fitDrawings);
document.addEventListener("live:updated", fitDrawings);
fitDrawings();
