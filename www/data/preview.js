// Shows the first cells of a matrix, and what the reader made of its file.

import { h } from "../lib/dom.js";
import { formatCount, formatNumber } from "../lib/format.js";
import { table } from "../lib/table.js";

/** @import { Content } from "../lib/dom.js" */
/** @import { Preview } from "../pkg/trisplit.js" */

/**
 * The top left cells as a table. Gaps show `estimates`, set off from the known cells, if given.
 * Columns that are carried through stand in their places.
 * @param {string} caption
 * @param {Preview} preview
 * @param {{ rows: number, cols: number, estimates?: Float64Array }} shown
 */
export function cornerTable(caption, preview, { rows, cols, estimates }) {
  const { rowLabels, colLabels, cells } = preview;
  /** @param {string} text */
  const label = (text) => h("bdi", { title: text }, text);
  /** @param {number} index */
  function cell(index) {
    if (!Number.isNaN(cells[index])) return formatNumber(cells[index], 6);
    const estimate = estimates?.[index] ?? NaN;
    if (!Number.isNaN(estimate)) return h("mark", formatNumber(estimate, 4));
    return h("span.gap", { role: "img", "aria-label": "missing" }, "·");
  }
  /** @type {(col: number) => { label: HTMLElement, numeric: boolean, at: (row: number) => Content }[]} */
  const carriedBefore = (col) =>
    preview.carried
      .filter(([, before]) => before === col)
      .map(([name, , texts]) => ({
        label: label(name),
        numeric: false,
        at: (row) => h("span.carried", label(texts[row])),
      }));
  const names = colLabels.slice(0, cols);
  const columns = names.flatMap((name, col) => [
    ...carriedBefore(col),
    {
      label: label(name),
      numeric: true,
      at: (/** @type {number} */ row) => cell(row * colLabels.length + col),
    },
  ]);
  const more = preview.cols - names.length;
  if (more > 0)
    columns.push({ label: h("bdi", `+${formatCount(more)}`), numeric: true, at: () => "…" });
  else columns.push(...carriedBefore(preview.cols));
  const { element } = table({
    caption,
    columns: [{ label: h("span.visually-hidden", "Row") }, ...columns],
    rows: rowLabels
      .slice(0, rows)
      .map((name, row) => [label(name), ...columns.map(({ at }) => at(row))]),
  });
  element.classList.add("cells");
  return element;
}

/** @param {Preview} preview */
export function shapeOf({ rows, cols }) {
  return `${formatCount(rows)} × ${formatCount(cols)}`;
}

/**
 * Messages from the library, as sentences.
 * @param {string[]} notes
 * @param {string} [look]
 */
export function noteList(notes, look = "") {
  /** @param {string} text */
  const item = (text) => h("li", `${text[0].toUpperCase()}${text.slice(1)}.`);
  return notes.length > 0 && h("ul", { class: `note ${look}` }, notes.map(item));
}
