// Messages about the page as a whole, shown above the view until dismissed.

import { button } from "./controls.js";
import { h } from "./dom.js";

const area = () => document.getElementById("notices");

/** @param {string} message */
export function notify(message) {
  const shown = [...(area()?.querySelectorAll("span.text") ?? [])];
  if (shown.some((text) => text.textContent === message)) return;
  const dismiss = button("Dismiss", () => notice.remove(), { look: "quiet" });
  const notice = h("p.note.warn", h("span.text", message), dismiss);
  area()?.append(notice);
}

export function clearNotices() {
  area()?.replaceChildren();
}
