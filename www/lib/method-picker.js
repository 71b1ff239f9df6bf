import { fill, h } from "./dom.js";
import { methodLabel, METHODS } from "./methods.js";

/** @import { Field } from "./controls.js" */
/** @import { Method } from "./methods.js" */
/** @typedef {{ offered: readonly Method[], chosen: readonly Method[] }} Picked */

/**
 * A box for each method on offer, of which at least one stays ticked.
 * @param {{ value: Picked, hideLabel?: boolean, onChange: (methods: Method[]) => void }} settings
 * @returns {Field<Picked>}
 */
export function methodPicker({ value, hideLabel, onChange }) {
  const message = h("p.message", { "aria-live": "polite" });
  const boxes = /** @type {Method[]} */ (Object.keys(METHODS)).map((method) => {
    const input = h("input", { type: "checkbox", onchange: choose });
    return { method, input, label: h("label.chip", input, methodLabel(method)) };
  });

  /** @type {(event: Event) => void} */
  function choose({ target }) {
    const methods = boxes.filter(({ input }) => input.checked).map(({ method }) => method);
    fill(message, methods.length === 0 && "Keep at least one method.");
    if (methods.length > 0) onChange(methods);
    else /** @type {HTMLInputElement} */ (target).checked = true;
  }

  /** @param {Picked} picked */
  function set({ offered, chosen }) {
    fill(message);
    for (const { method, input, label } of boxes) {
      label.hidden = !offered.includes(method);
      input.checked = chosen.includes(method);
    }
  }

  set(value);
  const legend = h("legend", { class: hideLabel && "visually-hidden" }, "Methods");
  const chips = h(
    "div.chips",
    boxes.map(({ label }) => label),
  );
  const element = h("fieldset.field", legend, chips, message);
  return { element, set, fail: (text) => fill(message, text) };
}
