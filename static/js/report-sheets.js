// The preview's pages. Only those near the view hold a picture, and one is fetched at a time, to leave the server's
// threads for typing. A page keeps its element and its old picture until the new one is there, so nothing jumps.

const RETRY_MS = 3000;

const preview = document.getElementById("preview");
const list = document.getElementById("sheets");
const dialog = document.getElementById("enlarged");
const view = document.getElementById("enlarged-view");

const near = new Set();
const drawn = new WeakMap(); // by page, and for the enlarged view: the address of its picture
let printing = ""; // what the server calls the PDF that is shown
let enlarged = 0; // the number of that page
let loading = false;

const numberOf = (sheet) => Number(sheet.dataset.page);
const labelOf = (number) => preview.dataset.pageLabel.replace("{page}", number).replace("{pages}", list.children.length);

function addressFor(holder) {
  const which = holder === view ? { page: enlarged, large: 1 } : { page: numberOf(holder) };
  return `${preview.dataset.pictureUrl}?${new URLSearchParams({ of: printing, ...which })}`;
}

function empty(holder) {
  if (holder.firstChild) URL.revokeObjectURL(holder.firstChild.src);
  holder.replaceChildren();
  drawn.delete(holder);
}

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting && target.isConnected) near.add(target);
    else if (near.delete(target)) empty(target);
  }
  load();
}, { root: list, rootMargin: "100% 0px" });

/** The enlarged page first, and then outwards from the middle of the view. */
function nextToDraw() {
  const middle = (element) => element.getBoundingClientRect().top + element.offsetHeight / 2;
  const distance = (sheet) => Math.abs(middle(sheet) - middle(list));
  const wanted = [...(dialog.open ? [view] : []), ...[...near].sort((one, other) => distance(one) - distance(other))];
  return printing && wanted.find((holder) => drawn.get(holder) !== addressFor(holder));
}

async function draw(holder) {
  const [asked, address] = [printing, addressFor(holder)];
  const reply = await fetch(address);
  if (reply.status === 204 || reply.status === 404) {
    if (printing !== asked) return;
    printing = "";
    preview.dispatchEvent(new Event("preview:gone"));
    return;
  }
  if (!reply.ok) throw new Error(reply.statusText);
  const picture = Object.assign(new Image(), { src: URL.createObjectURL(await reply.blob()), alt: holder === view ? labelOf(enlarged) : "" });
  await picture.decode();
  if (address !== addressFor(holder) || !(holder === view || near.has(holder))) return URL.revokeObjectURL(picture.src);
  empty(holder);
  holder.append(picture);
  holder.removeAttribute("data-outdated");
  drawn.set(holder, address);
}

async function load() {
  if (loading) return;
  loading = true;
  for (let holder; (holder = nextToDraw()); ) {
    await draw(holder).catch(() => new Promise((resolve) => setTimeout(resolve, RETRY_MS)));
  }
  loading = false;
}

/** Show another PDF in the same places. `sizes` holds each page's width and height. */
export function showPages(name, sizes) {
  if (name === printing) return;
  printing = name;
  for (const sheet of [...list.children].slice(sizes.length)) {
    watcher.unobserve(sheet);
    near.delete(sheet);
    empty(sheet);
    sheet.remove();
  }
  while (list.children.length < sizes.length) {
    const sheet = Object.assign(document.createElement("button"), { type: "button", className: "sheet" });
    sheet.dataset.page = list.children.length + 1;
    list.append(sheet);
    watcher.observe(sheet);
  }
  sizes.forEach(([width, height], index) => {
    const sheet = list.children[index];
    sheet.style.aspectRatio = `${width} / ${height}`;
    sheet.ariaLabel = labelOf(index + 1);
    sheet.toggleAttribute("data-outdated", true);
  });
  if (dialog.open) turnTo(enlarged);
  load();
}

function turnTo(number) {
  const page = Math.min(Math.max(number, 1), list.children.length);
  if (page !== enlarged) {
    empty(view);
    view.scrollTo(0, 0);
  }
  enlarged = page;
  document.getElementById("enlarged-title").textContent = labelOf(page);
  dialog.querySelector("[data-turn='-1']").ariaDisabled = String(page === 1);
  dialog.querySelector("[data-turn='1']").ariaDisabled = String(page === list.children.length);
  load();
}

list.addEventListener("click", ({ target }) => {
  const sheet = target.closest(".sheet");
  if (!sheet) return;
  dialog.showModal();
  turnTo(numberOf(sheet));
});

dialog.addEventListener("click", ({ target, detail }) => {
  if (target.dataset.turn) turnTo(enlarged + Number(target.dataset.turn));
  // The second click of a double click on a page may land on the backdrop.
  else if ((target === dialog || target.id === "enlarged-close") && detail < 2) dialog.close();
});

dialog.addEventListener("keydown", ({ key }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step && view.scrollWidth <= view.clientWidth) turnTo(enlarged + step); // on a narrow screen they scroll
});

dialog.addEventListener("close", () => {
  const sheet = list.children[enlarged - 1];
  if (sheet && sheet !== document.activeElement) sheet.focus();
  enlarged = 0;
  empty(view);
});
