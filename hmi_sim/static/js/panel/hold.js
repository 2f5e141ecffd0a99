// Push buttons. A press is a lease that this page keeps renewing: if the page falls silent, the server lets go.

const RENEW_MS = 100;
const KEYS = [" ", "Enter"];
const held = new Set();

export const releaseAll = () => held.forEach((release) => release());

addEventListener("blur", releaseAll);
addEventListener("pagehide", releaseAll);
document.addEventListener("visibilitychange", releaseAll);

export function makeHoldable(element, name, live) {
  let renewal;

  function press() {
    if (held.has(release) || element.disabled) return;
    held.add(release);
    element.classList.add("touched");
    live.send({ hold: name, seen: live.frame.clock });
    renewal = setInterval(() => (element.disabled ? release() : live.send({ renew: name })), RENEW_MS);
  }

  function release() {
    if (!held.delete(release)) return;
    clearInterval(renewal);
    element.classList.remove("touched");
    live.send({ release: name });
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.releasePointerCapture(event.pointerId); // so that a finger sliding off lets go
    press();
  });
  element.addEventListener("keydown", (event) => {
    if (!KEYS.includes(event.key)) return;
    event.preventDefault();
    if (!event.repeat) press();
  });
  element.addEventListener("keyup", (event) => {
    if (!KEYS.includes(event.key)) return;
    event.preventDefault();
    release();
  });
  // A screen reader clicks with neither pointer nor key.
  element.addEventListener("click", (event) => {
    if (event.detail !== 0 || event.pointerType) return;
    press();
    release();
  });
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  for (const ending of ["pointerup", "pointercancel", "pointerleave", "blur"]) {
    element.addEventListener(ending, release);
  }
}
