// The teacher marks written answers: by a click on the usual points, or by typing them and Enter.

const form = document.getElementById("marking");
const pointsIn = (element) => element.closest(".own-points")?.querySelector("input.number");
const allPoints = [...form.querySelectorAll("input.number")];

function turn(picture) {
  const canvas = Object.assign(document.createElement("canvas"), { width: picture.naturalHeight, height: picture.naturalWidth });
  const context = canvas.getContext("2d");
  context.translate(canvas.width, 0);
  context.rotate(Math.PI / 2);
  context.drawImage(picture, 0, 0);
  picture.src = canvas.toDataURL("image/jpeg", 0.92);
}

form.addEventListener("click", ({ target }) => {
  if (target.dataset.points) pointsIn(target).value = target.dataset.points;
  if (target.closest("[data-turn]")) turn(target.closest("li").querySelector("img"));
});

// Enter goes to the next answer without points, and saves after the last.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  const next = allPoints.slice(allPoints.indexOf(pointsIn(event.target)) + 1).find((input) => !input.value);
  if (!next) return;
  event.preventDefault();
  next.focus();
});

(form.querySelector("[aria-invalid=true]") ?? form.querySelector("[data-next] input.number"))?.focus({ preventScroll: true });
