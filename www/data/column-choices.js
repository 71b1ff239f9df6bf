// Chooses what each column of a file is for.

import { checkbox, menu } from "../lib/controls.js";
import { h } from "../lib/dom.js";

/** @import { Field, ReadOptions } from "../pkg/trisplit.js" */

const ROLES = /** @type {const} */ ([
  ["rowsFrom", "Rows from"],
  ["columnsFrom", "Columns from"],
  ["valuesFrom", "Values from"],
]);

/**
 * For a list, a menu for each role. For a table, a box for each column.
 * @param {Field[]} fields
 * @param {ReadOptions} options what is overruled
 * @param {ReadOptions} reading how the file was read; empty if it was refused
 * @param {(change: ReadOptions) => void} update
 */
export function columnChoices(fields, options, reading, update) {
  const columns = fields.map(({ name, included }, index) => ({
    value: `#${index + 1}`,
    label: name || `Column ${index + 1}`,
    included,
  }));
  if (columns.length === 0) return undefined;

  if ((reading.layout ?? options.layout) === "list") {
    const menus = ROLES.map(([key, label]) => {
      /** @param {string} value */
      function onChange(value) {
        // The role that had this column gives it up.
        const others = ROLES.filter(([other]) => options[other] === value);
        const freed = Object.fromEntries(others.map(([other]) => [other, undefined]));
        update({ ...freed, layout: "list", [key]: value || undefined });
      }
      const choices = [{ value: "", label: "Detect" }, ...columns];
      return menu({ label, options: choices, value: reading[key] ?? options[key] ?? "", onChange });
    });
    return h("div.fields", menus);
  }

  const { include = [], exclude = [] } = options;
  const boxes = columns.map(({ value, label, included }) => {
    /** @type {(names: string[], wanted: boolean) => string[]} */
    const marked = (names, wanted) => [
      ...names.filter((name) => name !== value),
      ...(wanted ? [value] : []),
    ];
    return checkbox({
      label: h("bdi", { title: label }, label),
      value: include.includes(value) || (included && !exclude.includes(value)),
      onChange: (on) => update({ include: marked(include, on), exclude: marked(exclude, !on) }),
    });
  });
  const legend = h("legend", "Columns to complete. The others are carried through unchanged.");
  return h("fieldset.included", legend, h("div.boxes", boxes));
}
