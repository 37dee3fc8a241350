// What tables need in a browser: labels for a phone, the keyboard's reach, and pasting.

/** On a phone a row becomes a few lines, and each cell carries its column's name. */
export function labelCells(root) {
  for (const table of root.querySelectorAll("table:not(.wide)")) {
    const labels = [...table.querySelectorAll("thead th")].map((header) =>
      header.querySelector(".unseen") ? "" : header.textContent.trim(),
    );
    for (const row of table.querySelectorAll("tbody tr, tfoot tr")) {
      let at = 0;
      for (const cell of row.cells) {
        cell.dataset.label = labels[at] ?? "";
        cell.classList.toggle("blank", !cell.textContent.trim() && !cell.querySelector("input"));
        at += cell.colSpan;
      }
    }
  }
}

export function makeReachable(root) {
  for (const box of root.querySelectorAll(".scroll, figure")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
  root.querySelectorAll("[data-rows]").forEach(tabOnce);
}

const controlsOf = (row) => [...row.querySelectorAll("a, button")];
const rowsOf = (table) => [...table.querySelectorAll("tbody tr:has(a, button)")];
let lastRowId = null;

/** Tab stops in just one row of a long table: the one that the keyboard was in last. */
export function tabOnce(table) {
  const rows = rowsOf(table);
  const focused = rows.find((row) => row.contains(document.activeElement));
  lastRowId = focused?.id || lastRowId;
  const current = focused ?? rows.find((row) => row.id === lastRowId) ?? rows[0];
  for (const row of rows) for (const each of controlsOf(row)) each.tabIndex = row === current ? 0 : -1;
}

/** Go to the like control in another row. Return whether the key is one that does so. */
export function moveInRows(control, key) {
  const [row, rows] = [control.closest("tr"), rowsOf(control.closest("table"))];
  const at = rows.indexOf(row);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[key];
  if (to === undefined) return false;
  const there = controlsOf(rows[to] ?? row);
  const namesake = there.find((each) => each.textContent === control.textContent);
  (namesake ?? there[controlsOf(row).indexOf(control)] ?? there[0]).focus();
  return true;
}

/** Spread cells from a spreadsheet down and across from a field, or by the names in front. */
export function pasteCells(field, text) {
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  if (lines.length === 1 && lines[0].length === 1) return null;
  const start = field.closest("td");
  const rows = [...start.closest("tbody").rows];
  const key = (name) => name.trim().normalize().toLocaleLowerCase();
  const byName = new Map(rows.map((row) => [key(row.cells[0].textContent), row]));
  const hasNames = lines.some((cells) => cells.length > 1 && byName.has(key(cells[0])));
  const missed = [];
  lines.forEach((cells, down) => {
    const row = hasNames ? byName.get(key(cells[0])) : rows[rows.indexOf(start.parentNode) + down];
    const texts = cells.slice(hasNames ? 1 : 0);
    const fields = texts.map((_, at) => row?.cells[start.cellIndex + at]?.querySelector("input"));
    if (texts.some((each, at) => each.trim() && !fields[at])) missed.push(cells.join(" "));
    fields.forEach((each, at) => each && (each.value = texts[at].trim()));
  });
  return missed;
}
