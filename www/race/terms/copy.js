// The sheet of "Copy as code".

import { segmented } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { openDialog } from "../../shell/dialog.js";
import { javaScriptOf, rustOf } from "./code.js";

/** @import { Program } from "./code.js" */

const LANGUAGES = { JavaScript: javaScriptOf, Rust: rustOf };

/** @param {Program} program */
export function showCode(program) {
  const code = h("code");
  const status = h("span.hint", { role: "status" });

  /** @param {keyof typeof LANGUAGES} language */
  async function copy(language) {
    const text = LANGUAGES[language](program);
    fill(code, text);
    try {
      await navigator.clipboard.writeText(text);
      fill(status, `The ${language} is copied.`);
    } catch {
      // There is no clipboard on plain HTTP, or in a frame that was not granted it.
      getSelection()?.selectAllChildren(code);
      fill(status, "This browser gives no clipboard: copy the selected text.");
    }
  }

  const names = /** @type {(keyof typeof LANGUAGES)[]} */ (Object.keys(LANGUAGES));
  const choice = segmented({
    label: "Language",
    hideLabel: true,
    value: names[0],
    options: names.map((value) => ({ value, label: value })),
    onChange: copy,
  });
  openDialog("This run as code", [
    h("div.row", choice, status),
    h("pre.program", { tabindex: 0 }, code),
  ]);
  copy(names[0]);
}
