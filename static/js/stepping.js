// The up and down arrows step a number. Shift makes the step ten times finer.

export function stepWithArrows(event) {
  const input = event.target;
  const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  if (!direction || !input.dataset.step || event.altKey || event.ctrlKey || event.metaKey) return;
  const value = Number(input.value.replace(/\s/g, "").replace(",", ".").replace("−", "-") || NaN);
  if (!(value >= 0)) return;
  event.preventDefault();
  let step = Number(input.dataset.step) / (event.shiftKey ? 10 : 1);
  // A plaster steps by millimetres and a foil by less, so that no step reaches zero.
  while (value > 0 && value + direction * step * 1e-6 < 2 * step) step /= 10;
  const stepped = Math.max(Number((value + direction * step).toPrecision(10)), 0);
  input.value = stepped.toLocaleString(document.documentElement.lang, { useGrouping: false, maximumFractionDigits: 6 });
  input.dispatchEvent(new Event("input", { bubbles: true }));
}
