import { h } from "./dom.js";

/**
 * Saves a file that was made on the page.
 * @param {string} name
 * @param {BlobPart | BlobPart[]} content
 * @param {string} [type]
 */
export function download(name, content, type = "text/csv") {
  const href = URL.createObjectURL(new Blob([content].flat(), { type }));
  h("a", { href, download: name }).click();
  // The browser reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
