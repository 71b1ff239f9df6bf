// The view's state in the address, and the controls for the solver settings that its parts share.

import { numberField, segmented } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { argumentOf, messageOf } from "../lib/format.js";
import { param } from "../lib/link.js";
import { methodPicker } from "../lib/method-picker.js";
import { PRESETS } from "../lib/methods.js";
import { wasCancelled } from "../lib/worker.js";

/** @import { Field } from "../lib/controls.js" */
/** @import { Param, Value, Values } from "../lib/link.js" */
/** @import { Method } from "../pkg/trisplit.js" */
/** @import { ViewContext } from "../lib/view.js" */

/**
 * The link parameters that every part has.
 * @param {readonly Method[]} offered
 * @param {Method[]} usual
 */
export function solverParams(offered, usual) {
  return {
    methods: param.list(usual, offered),
    preset: param.choice(
      "tuned",
      PRESETS.map(({ value }) => value),
    ),
    lambda: param.optional(param.number(0, 0)),
  };
}

/** @typedef {Values<ReturnType<typeof solverParams>> & { rank?: number }} SolverValues */

/**
 * One part of the view. It stays alive, with its data and run, while another is on show.
 * @typedef {object} Part
 * @property {HTMLElement} element
 * @property {Record<string, Value>} values its state for the address
 * @property {() => void} toggle plays or pauses
 * @property {(event: DragEvent | ClipboardEvent) => void} [take] a file dropped or pasted anywhere
 */

/**
 * @typedef {object} PartContext
 * @property {ViewContext["signal"]} signal
 * @property {<Schema extends Record<string, Param<Value>>>(schema: Schema) => Values<Schema>} read
 *   the part's values from the address, or its defaults if the address is about another part
 * @property {() => void} save puts the part's `values` in the address
 */

/**
 * Gives the `value` and `onChange` of a field that shows one of `values`, and writes into it.
 * @template Values
 * @param {Values} values
 * @param {() => void} then called after each change
 * @returns {<Key extends keyof Values>(key: Key) => { value: Values[Key], onChange: (value: Values[Key]) => void }}
 */
export const binder = (values, then) => (key) => ({
  value: values[key],
  onChange(value) {
    values[key] = value;
    then();
  },
});

/**
 * A card of settings. The controls write into `values`, then call `onChange`.
 * @param {object} options
 * @param {readonly Method[]} options.offered
 * @param {SolverValues} options.values
 * @param {string} [options.rankHint] adds a field for the rank
 * @param {Record<string, Pick<Field<never>, "element" | "fail">>} [options.more] by the argument they set
 * @param {() => void} options.onChange
 */
export function settingsCard({ offered, values, rankHint, more = {}, onChange }) {
  if (values.methods.length === 0) values.methods = [offered[0]];
  const bound = binder(values, onChange);
  const placeholder = "auto";
  const rank = { label: "Rank", hint: rankHint, placeholder, integer: true, min: 1 };
  const fields = {
    method: methodPicker({ ...bound("methods"), value: { offered, chosen: values.methods } }),
    preset: segmented({ label: "Preset", options: PRESETS, ...bound("preset") }),
    ...(rankHint ? { rank: numberField({ ...rank, ...bound("rank") }) } : {}),
    lambda: numberField({ label: "Weight λ", placeholder, min: 0, ...bound("lambda") }),
    ...more,
  };
  const message = h("p.message", { role: "alert" });
  const element = h(
    "section.card.stack.settings",
    { "data-control": "settings" },
    Object.values(fields),
    message,
  );

  /**
   * Waits for a run to start, and shows why it did not beside the setting at fault.
   * @param {Promise<void>} start
   * @param {Record<string, { fail: (message: string) => void }>} [elsewhere] more places for blame
   */
  async function report(start, elsewhere = {}) {
    /** @type {typeof elsewhere} */
    const places = { ...fields, ...elsewhere };
    try {
      await start;
      for (const field of Object.values(places)) field.fail("");
      fill(message);
    } catch (error) {
      if (wasCancelled(error)) return;
      const place = places[argumentOf(error) ?? ""];
      if (place) place.fail(messageOf(error));
      else fill(message, messageOf(error));
    }
  }

  return { element, report };
}
