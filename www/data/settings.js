// The view's state in the address, and the controls for the solver settings that its parts share.

import { blame, numberField, segmented } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { param } from "../lib/link.js";
import { methodPicker } from "../lib/method-picker.js";
import { PRESETS } from "../lib/methods.js";
import { wasCancelled } from "../lib/worker.js";

/** @import { Field } from "../lib/controls.js" */
/** @import { Param, Value, Values } from "../lib/link.js" */
/** @import { Method } from "../lib/methods.js" */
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
 * @property {() => Record<string, Value>} link its state for the address
 * @property {() => void} toggle plays or pauses
 * @property {(event: DragEvent | ClipboardEvent) => void} [take] a file dropped or pasted anywhere
 */

/**
 * @typedef {object} PartContext
 * @property {ViewContext["signal"]} signal
 * @property {<Schema extends Record<string, Param<Value>>>(schema: Schema) => Values<Schema>} read
 *   the part's values from the address, or its defaults if the address is about another part
 * @property {() => void} save puts the part's `link()` in the address
 */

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
  /** @param {Partial<SolverValues>} change */
  function update(change) {
    Object.assign(values, change);
    onChange();
  }

  /** @type {(key: "rank" | "lambda", label: string, hint?: string) => Field<number | undefined>} */
  const optional = (key, label, hint) =>
    numberField({
      label,
      hint,
      value: values[key],
      placeholder: "auto",
      integer: key === "rank",
      min: key === "rank" ? 1 : 0,
      onChange: (value) => update({ [key]: value }),
      onClear: () => update({ [key]: undefined }),
    });

  const fields = {
    method: methodPicker({
      value: { offered, chosen: values.methods },
      onChange: (methods) => update({ methods }),
    }),
    preset: segmented({
      label: "Preset",
      options: PRESETS,
      value: values.preset,
      onChange: (preset) => update({ preset }),
    }),
    ...(rankHint ? { rank: optional("rank", "Rank", rankHint) } : {}),
    lambda: optional("lambda", "Weight λ"),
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
    try {
      await start;
      for (const field of Object.values({ ...fields, ...elsewhere })) field.fail("");
      fill(message);
    } catch (error) {
      if (!wasCancelled(error))
        blame(error, { ...fields, ...elsewhere }, (text) => fill(message, text));
    }
  }

  return { element, report };
}
