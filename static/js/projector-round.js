// The teacher's side of a live round: choosing a question, counting the answers, and moving the round on.

import { forget, recall, remember } from "./storage.js";

const POLL_MS = 1500;
const TIMEOUT_MS = 10000;
const SETTLING_MS = 600; // a second press that comes sooner would reveal more than was meant

const byId = (id) => document.getElementById(id);
const [panel, dialog, form] = ["round", "asking", "question-form"].map(byId);
const urls = dialog.dataset;
let stamp = "";
let redraw;
let sending = false;
let changedAt = -Infinity;
let requests = 0;

export const isShown = () => !panel.hidden;
export const hasGivens = () => Boolean(panel.querySelector(".givens"));
export const forward = () => press(panel.querySelector("[data-forward]"));
export const back = () => press(panel.querySelector("[data-back]"));
export const leave = () => show(false);

function show(wanted) {
  panel.hidden = !(wanted && panel.firstElementChild);
  byId("to-round").hidden = !panel.hidden || !panel.firstElementChild;
  if (panel.hidden) forget("round-shown");
  else remember("round-shown", true);
  redraw();
}

/** A round about another build-up is not shown beside this one, but its phones stay for the next question. */
function take(state, wanted = isShown()) {
  byId("end-rounds").hidden = !state.stamp;
  if (state.stamp !== stamp) {
    stamp = state.stamp;
    changedAt = performance.now();
    panel.innerHTML = state.lesson === byId("stage").dataset.lesson ? state.html : "";
    show(wanted);
  }
  if (byId("count")) byId("count").textContent = state.count;
}

/** Null where there is no reply, or a newer request has overtaken it. */
async function request(url, body) {
  const number = ++requests;
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const options = { method: body ? "POST" : "GET", headers, body, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const reply = await fetch(url, options).then((response) => response.json()).catch(() => null);
  if (number !== requests) return null;
  byId("trouble").hidden = Boolean(reply);
  return reply;
}

async function send(url, values) {
  sending = true;
  const reply = await request(url, new URLSearchParams(values));
  sending = false;
  if (reply && !reply.error) take(reply, true);
  return reply;
}

/** Without a button, the round has nothing more to show in that direction. */
function press(button) {
  if (sending || performance.now() - changedAt < SETTLING_MS) return;
  if (!button?.dataset.to) return leave();
  const { to: state, right = "" } = button.dataset;
  send(urls.move, { round: panel.querySelector("[data-round]").dataset.round, state, right });
}

async function poll(wanted) {
  const state = !sending && (await request(`${urls.state}?${new URLSearchParams({ stamp })}`));
  if (state) take(state, wanted);
}

async function keepPolling() {
  if (stamp && !document.hidden) await poll();
  setTimeout(keepPolling, POLL_MS);
}

function complain(text) {
  const notice = byId("asking-error");
  notice.textContent = text ?? notice.dataset.failed;
  notice.hidden = text === "";
}

const offerOwn = () => (byId("own-question").hidden = byId("question").value !== "");

export async function ask() {
  dialog.showModal();
  const list = byId("question");
  if (!list || list.options.length) return;
  const address = new URL(location);
  address.searchParams.set("questions", "");
  byId("start-round").disabled = true;
  const response = await fetch(address).catch(() => null);
  complain(response?.ok ? "" : undefined);
  if (!response?.ok) return;
  list.innerHTML = await response.text();
  byId("start-round").disabled = false;
  offerOwn();
}

async function start(event) {
  event.preventDefault();
  if (sending) return;
  const values = new FormData(form);
  if (values.get("question")) for (const name of ["text", "choices"]) values.delete(name);
  const reply = await send(location.href, values);
  complain(reply ? (reply.error ?? "") : undefined);
  if (reply && !reply.error) dialog.close();
}

export function watch(draw) {
  redraw = draw;
  byId("ask").addEventListener("click", ask);
  byId("stop-asking").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => document.activeElement.blur());
  if (!urls.state) return;
  byId("to-round").addEventListener("click", () => show(true));
  byId("question").addEventListener("change", offerOwn);
  byId("end-rounds").addEventListener("click", () => send(urls.end, {}).then(() => dialog.close()));
  form.addEventListener("submit", start);
  panel.addEventListener("click", ({ target }) => target.closest("button") && press(target.closest("button")));
  poll(Boolean(recall("round-shown"))).then(keepPolling);
}
