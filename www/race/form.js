// Ties controls to the run's settings. A control that is refused keeps what was typed, with the
// reason beside it, until a later change succeeds.

import { checkbox, numberField } from "../lib/controls.js";

/** @import { Field } from "../lib/controls.js" */
/** @import { Run } from "./state.js" */

/**
 * Asks for a change. `draft` marks the middle of a drag, which the link and history skip.
 * @typedef {(patch: Partial<Run>, options: { fail: (message: string) => void, draft?: boolean }) => void} Change
 */
/**
 * @template T
 * @typedef {{ [Key in keyof Run]: Run[Key] extends T | undefined ? Key : never }[keyof Run]} KeyOf
 */

export class Form {
  /** @type {((run: Run) => void)[]} */
  #updates = [];

  /** @param {Change} change */
  constructor(change) {
    this.change = change;
  }

  /**
   * Adds a control, and returns its element.
   * @template T
   * @param {(apply: (patch: Partial<Run>) => void) => Field<T>} make
   * @param {(run: Run) => T} read its value in a run
   * @param {(run: Run) => boolean} [applies] it is hidden otherwise
   */
  add(make, read, applies = () => true) {
    const field = make((patch) => this.change(patch, { fail: field.fail }));
    /** @type {string | undefined} */
    let shown = "nothing yet";
    this.#updates.push((run) => {
      field.element.hidden = !applies(run);
      // A run that starts late must not wipe what is being typed for the next.
      const value = JSON.stringify(read(run));
      const isBeingTyped = field.element.querySelector("input[type=text]:focus") !== null;
      if (value !== shown || !isBeingTyped) field.set(read(run));
      shown = value;
    });
    return field.element;
  }

  /**
   * Adds a control for one setting.
   * @template {keyof Run} Key
   * @param {Key} key
   * @param {(onChange: (value: Run[Key]) => void) => Field<Run[Key]>} make
   * @param {(run: Run) => boolean} [applies]
   */
  field(key, make, applies) {
    return this.add(
      (apply) => make((value) => apply({ [key]: value })),
      (run) => run[key],
      applies,
    );
  }

  /**
   * Adds a typed number. With a placeholder it may be left empty.
   * @param {KeyOf<number>} key
   * @param {{ label: string, integer?: boolean, placeholder?: string, hint?: string }} options
   * @param {(run: Run) => boolean} [applies]
   */
  number(key, options, applies) {
    const min = options.integer ? 0 : undefined;
    return this.field(key, (onChange) => numberField({ ...options, min, onChange }), applies);
  }

  /**
   * Adds a switch, which the link leaves out while it is off.
   * @param {KeyOf<boolean>} key
   * @param {string} label
   * @param {(run: Run) => boolean} applies
   * @param {Partial<Run>} [also] changes with it
   */
  check(key, label, applies, also) {
    return this.add(
      (apply) => checkbox({ label, onChange: (on) => apply({ [key]: on || undefined, ...also }) }),
      (run) => Boolean(run[key]),
      applies,
    );
  }

  /** @param {Run} run */
  show(run) {
    for (const update of this.#updates) update(run);
  }
}
