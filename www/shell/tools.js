// The masthead's buttons and the shortcuts that every view has.

import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { currentAddress } from "../lib/link.js";
import { openDialog } from "./dialog.js";
import { toggleFullScreen, togglePresenter, toggleTheme } from "./modes.js";
import { listenForShortcuts, showShortcuts } from "./shortcuts.js";

/** @import { Shortcut } from "../lib/view.js" */

/**
 * @param {HTMLElement} container
 * @param {() => Shortcut[]} viewShortcuts
 */
export function installTools(container, viewShortcuts) {
  const copyLabel = h("span", { "aria-live": "polite" }, "Copy link");

  async function copyLink() {
    try {
      await navigator.clipboard.writeText(currentAddress());
      fill(copyLabel, "Copied");
      copy.classList.add("confirmed");
      setTimeout(() => {
        fill(copyLabel, "Copy link");
        copy.classList.remove("confirmed");
      }, 2000);
    } catch {
      // There is no clipboard on plain HTTP, or in a frame that was not granted it.
      const input = h("input", {
        type: "text",
        readonly: true,
        value: currentAddress(),
        "aria-label": "Link",
      });
      openDialog("Copy this link", input);
      input.select();
    }
  }

  const help = () => showShortcuts(shortcuts());
  /** @returns {Shortcut[]} */
  const shortcuts = () => [
    ...viewShortcuts(),
    { key: "p", does: "Presenter mode on or off", run: togglePresenter },
    { key: "f", does: "Full screen on or off", run: toggleFullScreen },
    { key: "d", does: "Dark or light", run: toggleTheme },
    { key: "c", does: "Copy the link", run: copyLink },
    { key: "?", does: "Show this sheet", run: help },
  ];

  const copy = button(copyLabel, copyLink, { look: "quiet", icon: "link" });
  container.append(
    copy,
    button("Present", togglePresenter, {
      look: "quiet",
      icon: "present",
      title: "Large type, thick lines, full screen (P)",
    }),
    button("Theme", toggleTheme, { look: "quiet", icon: "theme", title: "Dark or light (D)" }),
    button("Keys", help, { look: "quiet", icon: "keys", title: "Keyboard shortcuts (?)" }),
  );
  listenForShortcuts(shortcuts);
}
