import { fill } from "../lib/dom.js";
import { figure } from "../lib/figure.js";

/** @import { Figure } from "../lib/figure.js" */

/**
 * Keeps an element filled with figures. Those that stay keep their picture until the next is
 * drawn, so a dragged slider never flickers.
 * @param {HTMLElement} element
 * @returns {(wanted: Parameters<typeof figure>[0][], key?: string) => Figure[]} makes them afresh
 *   only if their titles or `key` have changed
 */
export function shelf(element) {
  /** @type {Figure[]} */
  let figures = [];
  let shown = "";
  return (wanted, key = "") => {
    const layout = JSON.stringify([key, wanted.map(({ title }) => title)]);
    if (layout !== shown) {
      shown = layout;
      figures.forEach((each) => each.dispose());
      figures = wanted.map(figure);
      fill(element, figures);
    }
    return figures;
  };
}
