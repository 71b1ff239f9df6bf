import { fill, h } from "./dom.js";

/** @import { Content } from "./dom.js" */

/**
 * A table that scrolls sideways when it must. The first cell of each row is its header.
 * @param {object} options
 * @param {string} options.caption for screen readers
 * @param {{ label: Content, numeric?: boolean }[]} options.columns
 * @param {Content[][]} [options.rows]
 */
export function table({ caption, columns, rows = [] }) {
  /** @param {number} index */
  const style = (index) => (columns[index].numeric ? "numeric" : null);
  const heads = columns.map(({ label }, index) =>
    h("th", { scope: "col", class: style(index) }, label),
  );
  const body = h("tbody");
  const element = h(
    "div.scroll",
    { role: "group", "aria-label": caption, tabindex: 0 },
    h("table", h("caption.visually-hidden", caption), h("thead", h("tr", heads)), body),
  );

  /** @type {(column: unknown, index: number) => HTMLElement} */
  const emptyCell = (_, index) =>
    h(index ? "td" : "th", { scope: index ? null : "row", class: style(index) });

  /**
   * Shows these rows, reusing the cells that are there.
   * @param {Content[][]} contents
   */
  function setRows(contents) {
    while (body.rows.length > contents.length) body.deleteRow(-1);
    contents.forEach((cells, index) => {
      const row = body.rows[index] ?? body.appendChild(h("tr", columns.map(emptyCell)));
      columns.forEach((_, column) => fill(row.cells[column], cells[column]));
    });
  }

  setRows(rows);
  return { element, setRows };
}
