// The methods, as src/solvers/methods.rs lists them. A method's colour is the CSS variable, and
// chart colour, of its key.

import { methods } from "../pkg/trisplit.js";
import { h } from "./dom.js";

/** @import { Method, MethodRow } from "../pkg/trisplit.js" */

export const METHODS = /** @type {Record<Method, MethodRow & { label: string }>} */ ({});
/** @type {Record<string, Method[]>} by the kind of problem */
export const METHODS_FOR = {};

/** Fills in the two tables and the colours. The shell calls it once, before it loads a view. */
export function adoptMethods() {
  if (Object.keys(METHODS).length > 0) return;
  const rows = methods();
  for (const row of rows) {
    METHODS[row.key] = { ...row, label: row.key.toUpperCase() };
    for (const { problem } of row.problems) (METHODS_FOR[problem] ??= []).push(row.key);
  }
  const [light, dark] = [0, 1].map((k) =>
    rows.map((row) => `--${row.key}: ${row.colours[k]};`).join(""),
  );
  document.head.append(h("style", `:root {${light}} :root[data-theme="dark"] {${dark}}`));
}

export const PRESETS = /** @type {const} */ ([
  { value: "tuned", label: "Tuned" },
  { value: "paper", label: "Paper" },
]);

/**
 * A dot of a theme colour.
 * @param {string} color a name from styles/tokens.css, or #rrggbb
 */
export function swatch(color) {
  const element = h("span.swatch");
  element.style.color = color.startsWith("#") ? color : `var(--${color})`;
  return element;
}

/**
 * A method's short name after its colour. Text itself is never coloured: it would be too pale.
 * @param {Method} method
 */
export function methodLabel(method) {
  const { label, name } = METHODS[method];
  return h("span.method", { title: name }, swatch(method), label);
}
