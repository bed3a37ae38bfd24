// Type is as large as its box allows: nobody can scroll from the back row.

const SMALLEST = 0.5;
const STEP = 0.04;
const SMALLEST_LABEL = 0.5; // of the screen's type

function shrink(element, overflows) {
  let scale = 1;
  element.style.setProperty("--fit", scale);
  while (overflows() && scale > SMALLEST) element.style.setProperty("--fit", (scale -= STEP));
}

const spills = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

/** Beside the steps a drawing gets the room that the figures leave, which may be too little to read it. */
function hideIllegible(stage) {
  const least = SMALLEST_LABEL * Number.parseFloat(getComputedStyle(stage).fontSize);
  for (const frame of stage.querySelectorAll(".statement-drawing")) {
    const drawing = frame.firstElementChild;
    const { width, height } = drawing.viewBox.baseVal;
    const size = drawing.getAttribute("font-size") * Math.min(frame.clientWidth / width, frame.clientHeight / height);
    frame.classList.toggle("illegible", getComputedStyle(drawing).position === "absolute" && stage.dataset.showing !== "opening" && size < least);
  }
}

/** Earlier pieces move up and out of sight, so only the `latest` has to fit. */
export function fitAll(stage, latest) {
  for (const box of stage.querySelectorAll(".givens, .asked")) {
    if (box.offsetParent) shrink(box, () => spills(box));
  }
  hideIllegible(stage);
  if (!latest?.offsetParent) return;
  const list = latest.parentElement;
  const room = list.clientHeight - Number.parseFloat(getComputedStyle(list).paddingTop) + 1;
  shrink(latest, () => latest.offsetHeight > room || spills(latest));
  list.scrollTop = list.scrollHeight;
}
