// Following links and sending forms without loading the page. The server draws everything.

import { patch, unsent } from "./patch.js";
import { labelCells, makeReachable } from "./tables.js";

const main = document.querySelector("main");
const progress = document.getElementById("progress");
const POLL_MILLISECONDS = 200;

let queue = Promise.resolve(); // one request at a time, so that no step overtakes another
let pending = 0;
let watching = new AbortController(); // ends the polling for a slow answer
let drawn = new URL(location.href); // the address of what is on screen

/**
 * Show what a request answers. `request` is called when its turn comes, and returns the arguments
 * of fetch. `how.replaces` leaves no entry in the history, `how.reveals` returns what to bring into
 * sight, and `how.isReturn` is for the browser's own Back and Forward.
 */
export function go(request, how = {}) {
  watching.abort();
  const { signal } = (watching = new AbortController());
  setPending(+1);
  queue = queue
    .then(() => follow(request(), how, signal))
    .catch(complain)
    .finally(() => setPending(-1));
  return queue;
}

/** A stop must not wait in the queue behind the work that it stops. */
export function stop(form) {
  fetch(form.getAttribute("action"), { method: "POST", redirect: "manual" }).catch(complain);
}

/** Take over from the page that the browser loaded itself. */
export function begin() {
  labelCells(main);
  makeReachable(main);
  startDownload();
  if (progress.dataset.again) go(() => [progress.dataset.again], { replaces: true });
  addEventListener("popstate", () => {
    const isOnlyAnAnchor = location.search === drawn.search && location.pathname === drawn.pathname;
    if (!isOnlyAnAnchor) go(() => [location.href], { replaces: true, isReturn: true });
  });
}

async function follow([address, options], how, signal) {
  const focusedId = document.activeElement.getAttribute("id");
  while (address) {
    const response = await fetch(address, options);
    // A link to a file is fetched like any other, so that a refusal shows on this page.
    if (response.headers.get("Content-Disposition")?.startsWith("attachment")) {
      return location.assign(response.url);
    }
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    const { waiting, failed } = fresh.querySelector("main").dataset;
    patch(progress, fresh.getElementById("progress"));
    // A bare error page would take the place of the trial, and of all that was typed.
    if (failed && !how.isReturn) return warn(fresh.getElementById("refusal"));
    if (!waiting) {
      // A refused form leaves the address alone, as that still says what is on screen.
      if (response.redirected || !options || response.ok) remember(response.url, how.replaces);
      draw(fresh, focusedId, how);
      how = { replaces: true, isPoll: true };
    }
    [address, options] = [progress.dataset.again, undefined];
    if (address) await new Promise((done) => setTimeout(done, POLL_MILLISECONDS));
    // A change is seen to its end. An answer is no longer wanted once the user has moved on.
    if (signal.aborted && waiting !== "change") return;
  }
}

function remember(address, replaces) {
  const isSame = address === location.href;
  history[replaces || isSame ? "replaceState" : "pushState"](null, "", address);
}

function draw(fresh, focusedId, how) {
  const isElsewhere = drawn.pathname !== location.pathname;
  const [hadFocus, wasFirst] = [document.activeElement, main.querySelector("[autofocus]")];
  drawn = new URL(location.href);
  document.title = fresh.title;
  labelCells(fresh);
  if (isElsewhere) main.replaceChildren();
  patch(document.getElementById("site"), fresh.getElementById("site"));
  patch(main, fresh.querySelector("main"));
  setPending(0);
  makeReachable(main);
  if (isElsewhere) scrollTo(0, 0);
  if (document.activeElement === document.body && hadFocus !== document.body) {
    const same = document.getElementById(hadFocus.getAttribute("id") ?? focusedId);
    (same ?? document.getElementById("trial") ?? main).focus({ preventScroll: true });
  }
  const first = main.querySelector("[autofocus]");
  if (first && first !== wasFirst) {
    first.closest(".card").scrollIntoView({ block: "nearest" });
    first.focus();
    first.select();
  }
  if (!how.isPoll) reveal(main.querySelector("#refusal, #ready") ?? how.reveals?.());
  say([...main.querySelectorAll("[data-say]")].map((each) => each.innerText).join(" "));
  startDownload();
}

/** Bring an outcome into sight, and the keyboard with it, if it happened off the screen. */
function reveal(element) {
  const top = element?.getBoundingClientRect().top;
  if (top < 0 || top > innerHeight - 120) {
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
    element.scrollIntoView();
  }
}

function startDownload() {
  const address = new URL(location.href);
  if (!address.searchParams.has("ready")) return;
  main.querySelector("[data-start]")?.click();
  address.searchParams.delete("ready"); // so that going back does not download it again
  history.replaceState(null, "", address);
}

function say(text) {
  const said = document.getElementById("said");
  if (said.textContent !== text) said.textContent = text;
}

function setPending(change) {
  pending += change;
  if (pending) main.setAttribute("aria-busy", "true");
  else main.removeAttribute("aria-busy");
  for (const field of unsent) if (!field.isConnected) unsent.delete(field);
}

function complain() {
  progress.hidden = true;
  warn(document.getElementById("no-answer").content.firstElementChild.cloneNode(true));
}

function warn(alert) {
  main.querySelector("#refusal")?.remove();
  main.prepend(alert);
  reveal(alert);
}
