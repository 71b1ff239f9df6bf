// How far to trust each column's fills: its held-out error beside its mean's.

import { h } from "../lib/dom.js";
import { formatCount, formatNumber } from "../lib/format.js";
import { table } from "../lib/table.js";

/** @import { ColumnFill } from "../pkg/trisplit.js" */

/** @param {ColumnFill} column */
function range({ min, max }) {
  const [low, high] = [min, max].map((limit) => formatNumber(limit, 6));
  if (Number.isFinite(min)) return Number.isFinite(max) ? `${low} to ${high}` : `≥ ${low}`;
  return Number.isFinite(max) ? `≤ ${high}` : "none";
}

/**
 * The error as a share of the mean's: a short bar is a column that is predicted well.
 * @param {ColumnFill} column
 */
function share({ error, meanError, predicted }) {
  const ratio = error / meanError;
  if (!Number.isFinite(ratio)) return "–";
  const bar = h("span", { class: predicted ? "bar" : "bar poor" });
  bar.style.setProperty("--share", String(Math.min(ratio, 1)));
  return [ratio < 10 ? `${Math.round(100 * ratio)}%` : "far more", bar];
}

/** @param {ColumnFill} column */
function source({ gaps, predicted, heldOut }) {
  if (predicted) return gaps > 0 ? "the model" : "no gaps";
  if (heldOut === 0) return "untested";
  return gaps > 0 ? h("b", "its mean: not predictable") : "no gaps; not predictable";
}

/** @type {(names: string[], columns: ColumnFill[]) => HTMLElement} */
export function columnErrors(names, columns) {
  const figures = ["Gaps", "Model’s RMSE", "Mean’s RMSE", "Share of the mean’s", "Bounds"];
  const { element } = table({
    caption: "Held-out error of each column",
    columns: [
      { label: "Column" },
      ...figures.map((label) => ({ label, numeric: true })),
      { label: "Filled by" },
    ],
    rows: columns.map((column, col) => [
      h("bdi", { title: names[col] }, names[col]),
      formatCount(column.gaps),
      h("b", formatNumber(column.error)),
      formatNumber(column.meanError),
      share(column),
      range(column),
      source(column),
    ]),
  });
  element.classList.add("cells", "trust");
  return element;
}
