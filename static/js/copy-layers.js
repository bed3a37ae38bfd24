// Copies the table of layers as it is shown, for a spreadsheet or a word processor. It reads the page only when asked.

const SHOWN_MS = 2500;
const FORMULA_START = /^[\s"']*[=+\-@＝＋－＠]/;
const WORD_JOINER = "\u2060"; // Invisible, and no spreadsheet takes what follows it for a formula.
const FIGURES = 5; // d, λ, R, μ and sd

const words = (node) => node?.textContent.replace(/\s+/g, " ").trim() ?? "";
const ownWords = (element) => words({ textContent: [...element.childNodes].map(unlessAside).join("") });
const unlessAside = (node) => (node.matches?.("small, abbr, button, .badge") ? "" : node.textContent);
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A number, a name, the figures and a note. The note takes the mark of a typical λ, which so stays a number. */
function cellsOf(row, labels) {
  const [position, name, ...rest] = [...row.cells].flatMap((cell) => [cell, ...Array(cell.colSpan - 1).fill(null)]);
  const figures = rest.slice(0, FIGURES);
  if (row.parentElement.tagName === "THEAD") {
    const headings = figures.map((cell) => `${ownWords(cell)} [${words(cell.querySelector("small"))}]`);
    return [labels.number, labels.layerHeading, ...headings, labels.note];
  }
  const notes = [row.querySelector(".typical") && `* ${labels.typical}`, words(name.querySelector("small"))];
  return [
    ownWords(position),
    ownWords(name.querySelector(".layer-name > :last-child") ?? name),
    ...figures.map((cell) => (cell ? (cell.dataset.saved ?? ownWords(cell)).replaceAll(" ", "") : "")),
    notes.filter(Boolean).join(" · "),
  ];
}

function asText(rows) {
  const guarded = (text) => (FORMULA_START.test(text) ? `'${text}` : text);
  const quoted = (text) => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map((text) => quoted(guarded(text))).join("\t")}\n`).join("");
}

/** It has no styles: Chromium parses it under the page's security policy. */
function asHtml([headings, ...rows]) {
  const cell = (tag) => (text, column) => {
    const side = column === 1 || column === 2 + FIGURES ? "left" : "right";
    return `<${tag} align="${side}">${FORMULA_START.test(text) ? WORD_JOINER : ""}${escaped(text)}</${tag}>`;
  };
  const line = (row, tag) => `<tr>${row.map(cell(tag)).join("")}</tr>`;
  const body = rows.map((row) => line(row, "td")).join("");
  return `<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="3"><thead>${line(headings, "th")}</thead><tbody>${body}</tbody></table>`;
}

function contents() {
  const labels = document.getElementById("copy-layers").dataset;
  const shown = [...document.querySelector("table.layers").rows].filter((row) => !row.matches(".options"));
  const rows = shown.map((row) => cellsOf(row, labels));
  return { "text/html": asHtml(rows), "text/plain": asText(rows) };
}

/** The item is made at once, of promises, since Safari allows it only during the click. */
function write(ready) {
  const blob = async (type) => new Blob([(await ready)[type]], { type });
  return navigator.clipboard.write([new ClipboardItem({ "text/html": blob("text/html"), "text/plain": blob("text/plain") })]);
}

/** A page served without HTTPS has no clipboard object. */
function writeOnCopyEvent(data) {
  const fill = (event) => {
    for (const [type, text] of Object.entries(data)) event.clipboardData.setData(type, text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isDone;
}

/** `whenCurrent` resolves once the table shows all that was typed. */
export function offerCopyingLayers(whenCurrent = async () => {}) {
  let timer;
  document.addEventListener("click", async ({ target }) => {
    if (!target.closest("#copy-layers")) return;
    const ready = whenCurrent().then(contents);
    let isDone = true;
    try {
      await write(ready);
    } catch {
      isDone = writeOnCopyEvent(await ready);
    }
    const status = document.getElementById("copied-layers");
    status.textContent = isDone ? status.dataset.done : status.dataset.refused;
    clearTimeout(timer);
    if (isDone) timer = setTimeout(() => (status.textContent = ""), SHOWN_MS);
  });
}
