// Sets or lifts the bounds on a table's fills.

import { checkbox, menu, numberField } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";

/** @import { Bound } from "../pkg/trisplit.js" */

/** @param {() => void} onChange */
export function boundsFields(onChange) {
  let infers = true;
  /** What the reader has set, by column; "" stands for every column.
   * @type {Map<string, Bound>} */
  let given = new Map();
  let column = "";
  let names = "";

  /** @type {(side: "min" | "max", label: string) => ReturnType<typeof numberField>} */
  function limit(side, label) {
    /** @param {number} [value] */
    function set(value) {
      const bound = { ...given.get(column), [side]: value };
      if ((bound.min ?? -Infinity) > (bound.max ?? Infinity))
        return field.fail("The lowest fill must not be above the highest.");
      given.set(column, bound);
      onChange();
    }
    const field = numberField({ label, placeholder: "auto", onChange: set });
    return field;
  }
  const [min, max] = [limit("min", "Lowest fill"), limit("max", "Highest fill")];
  const inferring = checkbox({
    label: "Infer bounds on fills",
    hint: "Such as the ends of a rating scale, or 0 for counts.",
    value: infers,
    onChange(value) {
      infers = value;
      onChange();
    },
  });
  const scope = h("div");

  /** @param {string} value */
  function choose(value) {
    column = value;
    min.set(given.get(column)?.min);
    max.set(given.get(column)?.max);
  }

  return {
    element: h("div.stack.bounds", inferring, scope, min, max),
    /**
     * Offers these columns. Bounds that were set for other columns are dropped.
     * @param {string[]} labels
     */
    offer(labels) {
      if (names === JSON.stringify(labels)) return;
      [names, given] = [JSON.stringify(labels), new Map()];
      const columns = labels.map((label, col) => ({ value: `#${col + 1}`, label }));
      const options = [{ value: "", label: "Every column" }, ...columns];
      fill(scope, menu({ label: "Set for", options, value: "", onChange: choose }));
      choose("");
    },
    /** @returns {Bound[]} from the widest in scope to the narrowest */
    bounds: () => [
      infers ? {} : { min: -Infinity, max: Infinity },
      given.get("") ?? {},
      ...[...given].flatMap(([column, bound]) => (column ? [{ ...bound, column }] : [])),
    ],
  };
}
