// Buttons and labelled fields. Each field has room for a message beside it.

import { fill, h, uniqueId } from "./dom.js";
import { messageOf, parseNumber, typedNumber } from "./format.js";
import { icon } from "./icons.js";

/** @import { Content } from "./dom.js" */
/** @import { IconName } from "./icons.js" */

/**
 * @template T
 * @typedef {object} Field
 * @property {HTMLElement} element
 * @property {(value: T) => void} set shows a value and clears the message, without calling back
 * @property {(message: string) => void} fail shows a message beside the control; "" clears it
 */

/**
 * @param {Content} label
 * @param {() => void} onClick
 * @param {{ look?: "primary" | "quiet", icon?: IconName, title?: string }} [options]
 */
export function button(label, onClick, { look, icon: symbol, title } = {}) {
  const attributes = { type: "button", class: look, title, onclick: () => onClick() };
  return h("button", attributes, symbol && icon(symbol), h("span.label", label));
}

/**
 * Lays a control out with its label, hint and message.
 * @param {HTMLElement} control
 * @param {Content} label
 * @param {Content} [hint]
 */
function labelled(control, label, hint) {
  control.id = uniqueId();
  const message = h("p.message", { id: uniqueId(), "aria-live": "polite" });
  control.setAttribute("aria-describedby", message.id);
  const caption = h("label", { for: control.id, id: uniqueId() }, label);
  const element = h("div.field", caption, control, message, hint && h("p.hint", hint));
  /** @param {string} text */
  const fail = (text) => {
    fill(message, text);
    control.setAttribute("aria-invalid", String(text !== ""));
  };
  return { element, caption, fail };
}

/**
 * @typedef {object} NumberOptions
 * @property {Content} label
 * @property {number} [value]
 * @property {number} [min]
 * @property {number} [max]
 * @property {boolean} [integer]
 * @property {Content} [hint]
 * @property {string} [placeholder]
 * @property {(value: number) => void} onChange called only with a number that passes the checks
 * @property {() => void} [onClear] makes the field optional: called when it is emptied
 */

/**
 * A typed number.
 * @param {NumberOptions} options
 * @returns {Field<number | undefined> & { input: HTMLInputElement, caption: HTMLElement }}
 */
export function numberField(options) {
  const {
    label,
    hint,
    placeholder,
    integer,
    min = -Infinity,
    max = Infinity,
    onChange,
    onClear,
  } = options;
  // Not type="number", which hides what was typed when it is not a number.
  const input = h("input", {
    type: "text",
    inputmode: integer && "numeric",
    placeholder,
    autocomplete: "off",
    spellcheck: "false",
  });
  const { element, caption, fail } = labelled(input, label, hint);

  input.addEventListener("change", () => {
    const value = parseNumber(input.value);
    fail("");
    if (onClear && input.value.trim() === "") onClear();
    else if (value === undefined)
      fail(integer ? "Enter a whole number." : "Enter a number, such as 0.5 or 1e-3.");
    else if (integer && !Number.isInteger(value)) fail("Enter a whole number.");
    else if (value < min) fail(`Enter ${typedNumber(min)} or more.`);
    else if (value > max) fail(`Enter ${typedNumber(max)} or less.`);
    else onChange(value);
  });

  /** @param {number | undefined} value */
  function set(value) {
    input.value = value === undefined ? "" : integer ? String(value) : typedNumber(value);
    fail("");
  }

  set(options.value);
  return { element, input, caption, set, fail };
}

/**
 * @template {string} T
 * @typedef {object} ChoiceOptions
 * @property {string} label
 * @property {readonly { value: T, label: string, gloss?: string }[]} options
 * @property {T} value
 * @property {(value: T) => void} onChange
 */

/**
 * One of a few options, all in sight.
 * @template {string} T
 * @param {ChoiceOptions<T> & { hideLabel?: boolean }} settings
 * @returns {Field<T>}
 */
export function segmented({ label, hideLabel, options, value, onChange }) {
  const name = uniqueId();
  const radios = options.map((option) =>
    h("input", { type: "radio", name, onchange: () => onChange(option.value) }),
  );
  const message = h("p.message", { "aria-live": "polite" });
  const element = h(
    "fieldset.field",
    h("legend", { class: hideLabel && "visually-hidden" }, label),
    h(
      "div.segments",
      options.map((option, index) =>
        h("label", radios[index], option.label, option.gloss && h("small", ` ${option.gloss}`)),
      ),
    ),
    message,
  );
  /** @param {T} chosen */
  function set(chosen) {
    options.forEach((option, index) => (radios[index].checked = option.value === chosen));
    fill(message);
  }
  set(value);
  return { element, set, fail: (text) => fill(message, text) };
}

/**
 * One of many options, in a menu.
 * @template {string} T
 * @param {ChoiceOptions<T> & { hint?: Content }} settings
 * @returns {Field<T>}
 */
export function menu({ label, hint, options, value, onChange }) {
  const select = h(
    "select",
    { onchange: () => onChange(options[select.selectedIndex].value) },
    options.map((option) => h("option", { value: option.value }, option.label)),
  );
  const { element, fail } = labelled(select, label, hint);
  /** @param {T} chosen */
  function set(chosen) {
    select.value = chosen;
    fail("");
  }
  set(value);
  return { element, set, fail };
}

/**
 * @param {{ label: Content, hint?: Content, value: boolean, onChange: (value: boolean) => void }} settings
 * @returns {Field<boolean>}
 */
export function checkbox({ label, hint, value, onChange }) {
  const input = h("input", { type: "checkbox", onchange: () => onChange(input.checked) });
  const { element, fail } = labelled(input, label, hint);
  element.classList.add("check");
  element.prepend(input);
  /** @param {boolean} checked */
  function set(checked) {
    input.checked = checked;
    fail("");
  }
  set(value);
  return { element, set, fail };
}

/**
 * Shows an error from Rust beside the field that its `argument` names, or else through `otherwise`.
 * @param {unknown} error
 * @param {Record<string, { fail: (message: string) => void } | undefined>} fields
 * @param {(message: string) => void} otherwise
 */
export function blame(error, fields, otherwise) {
  const argument = error instanceof Error && "argument" in error ? String(error.argument) : "";
  (fields[argument]?.fail ?? otherwise)(messageOf(error));
}
