// Type is as large as its box allows: nobody can scroll from the back row.

const SMALLEST = 0.5;
const STEP = 0.04;

function shrink(element, overflows) {
  let scale = 1;
  element.style.setProperty("--fit", scale);
  while (overflows() && scale > SMALLEST) element.style.setProperty("--fit", (scale -= STEP));
}

const spills = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

/** Earlier pieces move up and out of sight, so only the `latest` has to fit. */
export function fitAll(stage, latest) {
  for (const box of stage.querySelectorAll(".givens, .asked")) {
    if (box.offsetParent) shrink(box, () => spills(box));
  }
  if (!latest?.offsetParent) return;
  const list = latest.parentElement;
  const room = list.clientHeight - Number.parseFloat(getComputedStyle(list).paddingTop) + 1;
  shrink(latest, () => latest.offsetHeight > room || spills(latest));
  list.scrollTop = list.scrollHeight;
}
