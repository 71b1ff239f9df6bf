// In a worker: scores the methods on a table, fits the best, and decides its fills.

import { csvOf, firstFills } from "../pkg/trisplit.js";
import { Run } from "./run.js";

/** @import { Bound, ColumnFill, Dataset, Fills, Preview, Settings, Status } from "../pkg/trisplit.js" */
/** @import { Job } from "./jobs.js" */
/** @import { Notify, RunSettings } from "./run.js" */

/** @typedef {RunSettings & { holdOut: number, seed: number, bounds: Bound[] }} TableSettings */

/**
 * @typedef {object} TableSnapshot
 * @property {{ training: number, heldOut?: number }} baseline the RMSE of offsets alone
 * @property {number} heldOut how many entries
 * @property {{ settings: Settings, status: Status }} [fit] the fit to all entries
 * @property {{ estimates: Float64Array, columns: ColumnFill[], notes: string[] }} [filled]
 *   what it gives the preview's cells and columns
 */

const ERROR_COLUMNS = /** @type {const} */ ([
  "gaps",
  "heldOut",
  "error",
  "meanError",
  "predicted",
  "min",
  "max",
]);

/**
 * Scores the methods on held-out entries, then fits the best of them to all entries, so that the
 * completed table loses nothing to the test.
 * @param {Dataset} dataset
 * @param {Preview} preview
 * @param {TableSettings} settings
 * @param {Notify} notify
 * @returns {Job}
 */
export function tableJob(dataset, preview, { holdOut, seed, bounds, ...settings }, notify) {
  const whole = dataset.problem();
  const split = holdOut > 0 && whole.observed > 1 ? whole.holdOut(holdOut, seed) : undefined;
  const [training, test] = [split?.training ?? whole, split?.test];
  const [onTraining, onTest] = training.offsetsRmse(test ?? training);
  const baseline = { training: onTraining, heldOut: test && onTest };
  const scoring = new Run(training, settings, notify, (solver) => ({
    trainingRmse: solver.rmse(training),
    heldOutRmse: test && solver.rmse(test),
  }));
  /** @type {Run["lanes"][number] | undefined} */
  let fit;
  /** @type {Run | undefined} */
  let refit;
  /** @type {Fills | undefined} */
  let fills;
  /** @type {TableSnapshot["filled"]} */
  let filled;

  function bestLane() {
    /** @param {Run["lanes"][number]} lane */
    const error = ({ latest }) =>
      latest.status === "diverged" ? Infinity : (latest.heldOutRmse ?? latest.residual);
    return scoring.lanes.reduce((best, lane) => (error(lane) < error(best) ? lane : best));
  }

  /** @param {Notify} notify */
  function advance(notify) {
    if (!scoring.done) return scoring.advance();
    const best = bestLane();
    if (test) {
      refit ??= new Run(whole, { ...settings, methods: [best.latest.method] }, ({ doing }) =>
        notify({ doing: doing.replace("Preparing", "Using all entries for") }),
      );
      refit.advance();
    }
    fit = refit?.lanes[0] ?? best;
    if (["running", "diverged"].includes(fit.latest.status)) return;
    fills = dataset.fills(fit.solver, bounds, (share) =>
      notify({ doing: "Testing each column", share }),
    );
    const [rows, cols] = [preview.rowLabels.length, preview.colLabels.length];
    filled = {
      estimates: firstFills(fills, rows, cols),
      columns: fills.columns.slice(0, cols),
      notes: fills.notes,
    };
  }

  function result() {
    if (!fit || !fills) throw new Error("the run has not reached its fit to all entries");
    return { solver: fit.solver, fills };
  }

  function errorsCsv() {
    const labels = dataset.colLabels;
    /** @param {number | boolean} value */
    const cell = (value) => (Number.isFinite(Number(value)) ? Number(value) : "");
    const rows = result().fills.columns.map((column, col) => [
      labels?.[col] ?? col + 1,
      ...ERROR_COLUMNS.map((key) => cell(column[key])),
    ]);
    return csvOf([["column", ...ERROR_COLUMNS], ...rows]);
  }

  return {
    advance,
    update() {
      /** @type {TableSnapshot} */
      const snapshot = {
        baseline,
        heldOut: test?.observed ?? 0,
        fit: fit && { settings: fit.settings, status: fit.latest.status },
        filled,
      };
      return scoring.update(snapshot, Boolean(filled) || fit?.latest.status === "diverged");
    },
    exports: {
      completed: () => dataset.filledCsv(result().fills),
      mask: () => dataset.maskCsv(),
      errors: errorsCsv,
      factors: () => dataset.factorsCsv(result().solver),
      history: () => scoring.historyCsv(),
    },
  };
}
