// In a worker: what a run on a signal measures, shows and exports.

import { csvOf, isOffCentre } from "../pkg/trisplit.js";
import { Run } from "./run.js";

/** @import { Problem } from "../pkg/trisplit.js" */
/** @import { Notify, RunSettings, Update } from "./run.js" */

/**
 * @typedef {object} Job
 * @property {(notify: Notify) => void} advance does a short slice of work
 * @property {() => Update<unknown>} update
 * @property {Record<string, () => Uint8Array>} exports CSV files, by name
 */

/**
 * @typedef {object} SignalSnapshot
 * @property {Float64Array} [truth]
 * @property {Float64Array[]} signals
 * @property {number[]} [intercepts] if they are fitted
 * @property {boolean} offCentre whether the data call for them
 */

/**
 * @param {Problem} problem
 * @param {RunSettings} settings
 * @param {Notify} notify
 * @param {string[]} [labels] of the signal's entries
 * @returns {Job}
 */
export function signalJob(problem, settings, notify, labels) {
  const run = new Run(problem, settings, notify);
  const truth = problem.truth();
  const signals = () => run.lanes.map(({ solver }) => solver.solution());
  const intercepts = () =>
    settings.intercept ? run.lanes.map(({ solver }) => solver.intercept()) : undefined;
  const offCentre = isOffCentre(problem);

  function signalCsv() {
    const columns = truth ? [...signals(), truth] : signals();
    const header = ["index", ...settings.methods, ...(truth ? ["truth"] : [])];
    const rows = Array.from(columns[0], (_, index) => [
      labels?.[index] ?? index,
      ...columns.map((column) => column[index]),
    ]);
    const constants = intercepts();
    if (constants) rows.push(["intercept", ...constants, ...(truth ? [""] : [])]);
    return csvOf([header, ...rows]);
  }

  return {
    advance: () => run.advance(),
    update: () => run.update({ truth, signals: signals(), intercepts: intercepts(), offCentre }),
    exports: { signal: signalCsv, history: () => run.historyCsv() },
  };
}
