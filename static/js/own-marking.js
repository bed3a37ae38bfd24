// The teacher marks written answers: by a click on the usual points, or by typing them and Enter.

const card = document.getElementById("marking");
const pointsIn = (element) => element.closest(".own-points")?.querySelector("input.number");
const allPoints = [...card.querySelectorAll("input.number")];

function turn(picture) {
  const canvas = Object.assign(document.createElement("canvas"), { width: picture.naturalHeight, height: picture.naturalWidth });
  const context = canvas.getContext("2d");
  context.translate(canvas.width, 0);
  context.rotate(Math.PI / 2);
  context.drawImage(picture, 0, 0);
  picture.src = canvas.toDataURL("image/jpeg", 0.92);
}

card.addEventListener("click", ({ target }) => {
  if (target.dataset.points) pointsIn(target).value = target.dataset.points;
  if (target.closest("[data-turn]")) turn(target.closest("li").querySelector("img"));
});

// Enter goes to the next answer without points, and saves after the last.
card.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  const next = allPoints.slice(allPoints.indexOf(pointsIn(event.target)) + 1).find((input) => !input.value);
  event.preventDefault();
  if (next) next.focus();
  else card.querySelector("[type=submit]").click();
});

(card.querySelector("[aria-invalid=true]") ?? card.querySelector("[data-next] input.number"))?.focus({ preventScroll: true });
