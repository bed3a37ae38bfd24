// The server's time, carried on between its replies. The device's own date is never read, only how much it has moved.

const JUMP_MS = 2000;

let serverNow = 0;
let end = 0;
let last;

const readings = () => ({ steady: performance.now(), wall: Date.now() });

export function setClock(now, left) {
  [serverNow, end, last] = [now, now + left, readings()];
}

/** The steady clock stops while a phone sleeps, and the wall clock can be put back, so the greater step counts. */
export function readClock() {
  const present = readings();
  const [steady, wall] = [present.steady - last.steady, present.wall - last.wall];
  const jumped = Math.abs(wall - steady) > JUMP_MS;
  serverNow += jumped ? Math.max(steady, wall) : steady;
  last = present;
  return { now: Math.round(serverNow), left: Math.max(end - serverNow, 0), jumped };
}

export function written(left) {
  const seconds = Math.ceil(left / 1000);
  const two = (number) => String(number).padStart(2, "0");
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}
