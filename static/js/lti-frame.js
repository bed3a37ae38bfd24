// A launch in the platform's frame goes on in a new window. What a teacher picks there is sent from here, since Moodle
// takes it only from its own frame.

const ASK_EVERY_MS = 1000;
const GIVE_UP_MS = 30 * 60 * 1000; // as long as a launch lives

const link = document.getElementById("open-window");

async function awaitAnswer() {
  const giveUp = Date.now() + GIVE_UP_MS;
  while (Date.now() < giveUp) {
    await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
    const reply = await fetch(link.dataset.answer, { headers: { "X-Frame-Secret": link.dataset.secret } }).catch(() => null);
    if (reply?.status === 200) return reply.json();
  }
  return {};
}

async function passOnAnswer() {
  document.getElementById("opened").hidden = false;
  const { address, token } = await awaitAnswer();
  if (!token) return; // an ordinary launch
  const form = document.getElementById("answer");
  form.action = address;
  form.elements.JWT.value = token;
  form.submit();
}

if (window.top === window) location.replace(link.dataset.here);

let waiting = null;
link.addEventListener("click", (event) => {
  if (event.detail > 1) event.preventDefault(); // Moodle answers a login request only once
});
for (const opening of ["click", "auxclick", "contextmenu"]) {
  link.addEventListener(opening, () => (waiting ??= passOnAnswer()));
}
