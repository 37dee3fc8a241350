// What a click, a key or a drop does. Without scripts, links and forms load whole pages instead.

import { begin, go, stop } from "./live.js";
import { unsent } from "./patch.js";
import { moveInRows, pasteCells, tabOnce } from "./tables.js";

const main = document.querySelector("main");
const TYPING_MILLISECONDS = 200;
const sending = new Set();
let typing;

function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element && !event.defaultPrevented) act(element, event);
  });
}

function soon(form) {
  clearTimeout(typing);
  typing = setTimeout(() => form.isConnected && form.requestSubmit(), TYPING_MILLISECONDS);
}

function closeMenus(but) {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu === but;
}

on("click", "[data-ask]", (button, event) => confirm(button.dataset.ask) || event.preventDefault());

on("click", "a[href^='/']:not([download])", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  clearTimeout(typing);
  // A list's name waits for Import, however many questions are answered before that.
  for (const field of unsent) if (!field.closest("[data-kept]")) unsent.delete(field);
  const card = "turn" in link.dataset ? link.closest(".card") : null;
  // By its turn the page may have moved on, and the same link with it.
  const current = () => (link.id && document.getElementById(link.id)?.href) || link.href;
  go(() => [current()], { reveals: () => card });
});

on("submit", "form", (form, event) => {
  event.preventDefault();
  if ("stop" in form.dataset) return stop(form);
  const data = new FormData(form, event.submitter);
  const [action, text] = [form.getAttribute("action"), String(new URLSearchParams(data))];
  if (sending.has(action + text)) return; // a double click
  sending.add(action + text);
  clearTimeout(typing);
  closeMenus();
  for (const field of form.elements) if (field.type === "file") field.value = "";
  const reveals = () => ("step" in form.dataset ? document.getElementById("trial") : null);
  const how = { replaces: "live" in form.dataset, reveals };
  go(() => requestOf(form, action, data), how).then(() => sending.delete(action + text));
});

/** This is called when the requests before it are done, and the trial may have more steps. */
function requestOf(form, action, data) {
  for (const field of form.querySelectorAll("input, select, textarea")) unsent.delete(field);
  if (form.getAttribute("method") !== "post") {
    return [`${action}?${new URLSearchParams("live" in form.dataset ? new FormData(form) : data)}`];
  }
  const isAboutThePlan = "step" in form.dataset || data.has("shown");
  const body = form.getAttribute("enctype") ? data : new URLSearchParams(data);
  return [isAboutThePlan ? main.dataset.address : action, { method: "POST", body }];
}

on("input", "input, select, textarea", (field) => {
  unsent.add(field);
  if (field.form.matches("[data-live]")) soon(field.form);
  if (field.type === "range") {
    const amount = Number(field.value).toLocaleString("en", { maximumFractionDigits: 12 });
    document.querySelector("#budget [name=budget]").value = amount;
  }
});

on("change", "[type=range]", (slider) => soon(slider.form));
on("change", "[type=file]", (field) => field.files.length && field.form.requestSubmit());

// Arrow keys change a closed list at every step, so by keyboard a mark waits for Enter.
let isBrowsing = false;
on("keydown", "[data-marks] select", (list, event) => {
  isBrowsing = !["Enter", "Tab", " "].includes(event.key) && !event.altKey;
  if (event.key === "Enter" && list.value) {
    event.preventDefault();
    list.form.requestSubmit();
  }
});
on("keyup", "[data-marks] select", () => (isBrowsing = false));
on("change", "[data-marks] select", (list) => isBrowsing || list.form.requestSubmit());
on("focusout", "[data-marks] select", (list) => unsent.has(list) && list.value && list.form.requestSubmit());

on("focusin", "[data-rows]", tabOnce);
on("keydown", "[data-rows] tbody :is(a, button)", (control, event) => {
  if (!event.altKey && moveInRows(control, event.key)) event.preventDefault();
});

on("focusin", ".dialling input:not([type])", (field) => field.select());
on("click", "body", (_, event) => closeMenus(event.target.closest(".menu")));
on("focusin", "body", (_, event) => event.target === main || closeMenus(event.target.closest(".menu")));
on("keydown", ".menu[open], .editor", (box, event) => {
  if (event.key !== "Escape") return;
  event.preventDefault();
  box.querySelector("[data-escape]")?.click();
  box.querySelector(":scope > summary")?.focus();
  closeMenus();
});

on("keydown", "body", (_, event) => event.key === "Escape" && document.getElementById("stop")?.click());

function explainRule(list) {
  const [row, { example, meaning }] = [list.closest(".rule"), list.selectedOptions[0].dataset];
  row.querySelector("input").placeholder = example || "Leave this empty";
  row.querySelector(".meaning").textContent = meaning;
}
on("change", ".rule select", explainRule);
on("focusin", ".rule", (row) => explainRule(row.querySelector("select")));

on("click", "[data-another]", (button) => {
  const last = [...document.querySelectorAll(button.dataset.another)].at(-1);
  last.after(last.cloneNode(true));
  last.nextElementSibling.querySelector("input").value = "";
  last.nextElementSibling.querySelector("select").focus();
});

on("paste", ".inputs input", (field, event) => {
  const missed = pasteCells(field, event.clipboardData.getData("text"));
  if (!missed) return;
  event.preventDefault();
  if (missed.length) alert(`These found no place in the table:\n${missed.slice(0, 10).join("\n")}`);
});

// The whole window takes a drop, so that a near miss does not open the file instead.
const dropField = () => document.querySelector(".drop input, #update");
addEventListener("dragover", (event) => dropField() && event.preventDefault());
addEventListener("drop", (event) => {
  if (!dropField() || !event.dataTransfer.files.length) return;
  event.preventDefault();
  dropField().files = event.dataTransfer.files;
  dropField().form.requestSubmit();
});

begin();
