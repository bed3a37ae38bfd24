// The material combobox. Its options come from the server, and choosing one runs the picker's action.

import { act } from "./live-form.js";
import { recall, remember } from "./storage.js";

const MOST_RECENT = 8;
const recent = () => recall("recent-materials") ?? [];

let search = { done: Promise.resolve() };

const listOf = (input) => document.getElementById(input.getAttribute("aria-controls"));
const pickerInput = ({ target }) => (target.matches?.(".picker > input") ? target : null);

function expand(input, open) {
  listOf(input).hidden = !open;
  input.ariaExpanded = String(open);
  if (!open) input.removeAttribute("aria-activedescendant");
}

function highlight(input, option) {
  for (const each of listOf(input).children) each.ariaSelected = String(each === option);
  input.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

async function load(input, signal) {
  const list = listOf(input);
  const query = new URLSearchParams([["q", input.value], ...recent().map((key) => ["recent", key])]);
  const response = await fetch(`${input.parentElement.dataset.source}&${query}`, { signal });
  if (!response.ok) throw new Error(response.statusText);
  list.innerHTML = await response.text();
  [...list.children].forEach((option, index) => (option.id = `${list.id}-${index}`));
  if (document.activeElement !== input) return;
  expand(input, true);
  highlight(input, list.firstElementChild);
}

function find(input) {
  search.controller?.abort();
  const controller = new AbortController();
  // Options for other letters must not stay on offer.
  const done = load(input, controller.signal).catch(() => controller.signal.aborted || expand(input, false));
  search = { controller, done };
}

function choose(input, option) {
  const { pick, path } = input.parentElement.dataset;
  act(pick, { path, name: input.value, ...option.dataset });
  const { material } = option.dataset;
  if (material) remember("recent-materials", [...new Set([material, ...recent()])].slice(0, MOST_RECENT));
  input.value = "";
  expand(input, false);
}

document.addEventListener("input", (event) => pickerInput(event) && find(event.target));
document.addEventListener("focusout", (event) => pickerInput(event) && expand(event.target, false));

document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".picker > ul")) event.preventDefault(); // the input keeps the focus
});

document.addEventListener("click", (event) => {
  const option = event.target.closest(".picker [role=option]");
  if (option) choose(option.closest(".picker").firstElementChild, option);
  else if (pickerInput(event)) find(event.target);
});

document.addEventListener("keydown", async (event) => {
  const input = pickerInput(event);
  if (!input) return;
  const list = listOf(input);
  const selected = () => list.querySelector("[aria-selected=true]");
  if (event.key === "Escape") expand(input, false);
  else if (event.key === "Enter") {
    await search.done;
    if (list.hidden) find(input);
    else choose(input, selected());
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (list.hidden) find(input);
    else if (event.key === "ArrowDown") highlight(input, selected().nextElementSibling ?? list.firstElementChild);
    else highlight(input, selected().previousElementSibling ?? list.lastElementChild);
  }
});
