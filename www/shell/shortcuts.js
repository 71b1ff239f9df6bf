// Single-key shortcuts, and the sheet that lists them.

import { h } from "../lib/dom.js";
import { table } from "../lib/table.js";
import { openDialog } from "./dialog.js";

/** @import { Shortcut } from "../lib/view.js" */

/** @type {Record<string, string | undefined>} */
const KEY_NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" };

/**
 * Whether the focused control has its own use for this key.
 * @param {KeyboardEvent} event
 */
function isTaken({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog, textarea, select, input[type=text], input[type=number]")) return true;
  if (key === " ") return target.matches("button, summary, input:not([type=range])");
  return key.startsWith("Arrow") && target.matches("input, .scroll, .formula");
}

/** @param {() => Shortcut[]} active */
export function listenForShortcuts(active) {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTaken(event))
      return;
    const shortcut = active().find(({ key }) => key.toLowerCase() === event.key.toLowerCase());
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  });
}

/** @param {Shortcut[]} shortcuts */
export function showShortcuts(shortcuts) {
  const columns = [{ label: "Key" }, { label: "Action" }];
  const rows = shortcuts.map(({ key, does }) => [
    h("kbd", KEY_NAMES[key] ?? key.toUpperCase()),
    does,
  ]);
  openDialog("Keyboard shortcuts", [
    table({ caption: "Shortcuts", columns, rows }),
    h(
      "p.hint",
      "On a chart, the arrow keys read its values, finely with Shift. Where it can be clicked or dragged, Enter clicks and Space takes hold and lets go.",
    ),
  ]);
}
