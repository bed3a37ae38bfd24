// The material combobox. Its options come from the server, and choosing one runs the picker's action.

import { act, saved } from "./live-form.js";
import { recall, remember } from "./storage.js";

const MOST_RECENT = 8;
const recent = () => recall("recent-materials") ?? [];

let search = { done: Promise.resolve() };
let ahead = null; // while a choice is on its way: the lines entered meanwhile, which belong to the inputs that follow

const listOf = (input) => document.getElementById(input.getAttribute("aria-controls"));
const highlighted = (input) => listOf(input).querySelector("[aria-selected=true]");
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

function choose(input, option, name) {
  const { pick, path } = input.parentElement.dataset;
  act(pick, { path, name, ...option.dataset });
  const { material } = option.dataset;
  if (material) remember("recent-materials", [...new Set([material, ...recent()])].slice(0, MOST_RECENT));
  expand(input, false);
}

function takeText(input) {
  const text = input.value;
  input.value = "";
  return text;
}

function type(text) {
  const input = document.activeElement;
  if (!text || input.type !== "text") return;
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

async function chooseHighlighted(input) {
  const name = takeText(input);
  const lines = (ahead = []);
  await search.done;
  const found = !listOf(input).hidden;
  if (found) {
    choose(input, highlighted(input), name);
    await saved();
  }
  ahead = null;
  const { focus } = document.getElementById("live-state").dataset;
  if (found && focus && document.activeElement.id === focus) {
    const rest = takeText(input);
    for (const line of lines) {
      type(line);
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    }
    type(rest);
  } else {
    if (!found) input.value = name;
    if (!found || input.value) find(input);
  }
}

document.addEventListener("input", (event) => pickerInput(event) && !ahead && find(event.target));
document.addEventListener("focusout", (event) => pickerInput(event) && expand(event.target, false));

document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".picker > ul")) event.preventDefault(); // the input keeps the focus
});

document.addEventListener("click", (event) => {
  const option = event.target.closest(".picker [role=option]");
  const input = option?.closest(".picker").firstElementChild;
  if (option) choose(input, option, takeText(input));
  else if (pickerInput(event)) find(event.target);
});

document.addEventListener("keydown", (event) => {
  const input = pickerInput(event);
  if (!input) return;
  const list = listOf(input);
  if (event.key === "Escape") expand(input, false);
  else if (event.key === "Enter") {
    if (ahead) ahead.push(takeText(input));
    else chooseHighlighted(input);
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (list.hidden) find(input);
    else if (event.key === "ArrowDown") highlight(input, highlighted(input).nextElementSibling ?? list.firstElementChild);
    else highlight(input, highlighted(input).previousElementSibling ?? list.lastElementChild);
  }
});
