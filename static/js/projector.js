// The projector's screen. Keys and buttons go through the calculation, or through the round while that is shown.

import { fitAll } from "./projector-fit.js";
import * as round from "./projector-round.js";

const FORWARD = [" ", "ArrowRight", "ArrowDown", "PageDown"];
const BACK = ["ArrowLeft", "ArrowUp", "PageUp", "Backspace"];

const stage = document.getElementById("stage");
const topics = document.getElementById("topics");
const slides = [...stage.querySelectorAll(".slide")];
const beats = [...stage.querySelectorAll("[data-beat]")];
const starts = [0, ...slides.map((slide) => beats.indexOf(slide.querySelector("[data-beat]")) + 1)];
let place = 0; // how many beats are revealed

function draw() {
  const slide = beats[place - 1]?.closest(".slide");
  const asking = round.isShown();
  stage.dataset.showing = asking ? "round" : slide ? "slide" : "opening";
  beats.forEach((beat, index) => (beat.hidden = index >= place));
  for (const each of slides) each.hidden = asking || each !== slide;
  const needed = asking ? (round.hasGivens() ? "" : "heat") : (slide?.dataset.needs ?? "all");
  for (const each of stage.querySelectorAll("[data-givens]")) each.hidden = each.dataset.givens !== needed;
  topics.selectedIndex = slides.indexOf(slide) + 1;
  document.getElementById("back").ariaDisabled = String(!asking && place === 0);
  document.getElementById("forward").ariaDisabled = String(!asking && place === beats.length);
  fitAll(stage, beats[place - 1]?.closest(".piece"));
}

function go(wanted) {
  place = Math.max(0, Math.min(wanted, beats.length));
  history.replaceState(null, "", place ? `#${place}` : location.pathname + location.search);
  draw();
}

const placeInAddress = () => Number.parseInt(location.hash.slice(1), 10) || 0;
const forward = () => (round.isShown() ? round.forward() : go(place + 1));
const back = () => (round.isShown() ? round.back() : go(place - 1));

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
}

function commandFor({ key, shiftKey }) {
  if (BACK.includes(key) || (key === " " && shiftKey)) return back;
  if (FORWARD.includes(key)) return forward;
  if (key === "Home" && !round.isShown()) return () => go(0);
  // A clicker's own button for starting a presentation sends F5, which would leave the full screen.
  if (key === "F5" && document.fullscreenElement) return () => {};
  return { f: toggleFullScreen, q: round.ask }[key.toLowerCase()];
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  const isControlsOwn = event.target === topics ? !event.key.startsWith("Page") : event.key === " " && event.target.matches("button, summary");
  const command = !isControlsOwn && commandFor(event);
  if (!command) return;
  event.preventDefault();
  if (!event.repeat || command === back) command(); // a key that is held down must not give the results away
});

// After a click, Space is to go forward and not to press that button again.
document.addEventListener("click", ({ target, detail }) => detail && !target.closest("dialog") && target.closest("button")?.blur());

topics.addEventListener("change", () => {
  const start = starts[topics.selectedIndex];
  topics.blur();
  round.leave();
  go(start);
});
document.getElementById("forward").addEventListener("click", forward);
document.getElementById("back").addEventListener("click", back);
document.getElementById("full-screen").addEventListener("click", toggleFullScreen);
document.getElementById("full-screen").hidden = !document.fullscreenEnabled;
addEventListener("hashchange", () => go(placeInAddress()));
addEventListener("resize", draw);
document.fonts.ready.then(draw);

round.watch(draw);
go(placeInAddress());
