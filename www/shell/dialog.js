import { button } from "../lib/controls.js";
import { h, uniqueId } from "../lib/dom.js";

/**
 * Opens a modal sheet, which Escape or its button closes.
 * @param {string} title
 * @param {import("../lib/dom.js").Content} content
 */
export function openDialog(title, content) {
  const heading = h("h2", { id: uniqueId() }, title);
  const dialog = h("dialog", { "aria-labelledby": heading.id, onclose: () => dialog.remove() });
  dialog.append(
    heading,
    h(
      "div.stack",
      content,
      button("Close", () => dialog.close()),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}
