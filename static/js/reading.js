// Tabs, months and axes of an assembly read through a link. The address holds the view.

import { offerCopyingLayers } from "./copy-layers.js";

offerCopyingLayers();

const work = document.querySelector(".work");

work.addEventListener("click", async (event) => {
  const control = event.target.closest("[data-view]");
  if (!control || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const address = new URL(location.href);
  for (const [key, value] of new URLSearchParams(control.dataset.view)) {
    if (value) address.searchParams.set(key, value);
    else address.searchParams.delete(key);
  }
  history.replaceState(null, "", address);
  // The layers and results come along, as the owner may have changed them meanwhile.
  await htmx.ajax("GET", address.href, { source: work, target: ".editor", select: ".editor", swap: "outerHTML" });
  if (!control.id) work.querySelector(`button[data-view="${control.dataset.view}"]`)?.focus({ preventScroll: true });
});

// The whole page says why, if the link has ended.
work.addEventListener("htmx:responseError", () => location.reload());
