// What outlives a visit to the view: the finished trials, the ratings file and the latest run.

import { currentLink } from "../lib/link.js";
import { Reproduction } from "../pkg/trisplit.js";
import { Pool, poolSize } from "./pool.js";

/** @import { TrialPlan } from "../pkg/trisplit.js" */
/** @import { Part } from "./parts.js" */

/**
 * @typedef {{ part: Part, pool: Pool, isAutomatic: boolean, started: number, ended?: number }} Run
 * @typedef {{ file: File, rows: number, cols: number, count: number, baseline: number, isPapers: boolean }} Ratings
 */

export const session = {
  /** The recorded run, as CSV. It and `results` are there once `loadRecord` has resolved. */
  record: "",
  results: /** @type {Reproduction} */ (/** @type {unknown} */ (undefined)),
  /** @type {Run | undefined} */
  run: undefined,
  /** @type {Ratings | undefined} */
  ratings: undefined,
  /** Counts changes to the results, so that the view redraws only after one. */
  revision: 0,
  /** The mounted view's refresh. */
  onChange: () => {},
};

/** Slow enough that redrawing takes little from the workers. */
const REFRESH_MILLISECONDS = 400;

/** The record is large, so only this view downloads it. */
export async function loadRecord() {
  session.record = (await import("../pkg/record.js")).default;
  session.results ??= new Reproduction(session.record);
}

export function isRunning() {
  return session.run !== undefined && session.run.ended === undefined;
}

/**
 * @param {Part} part
 * @param {TrialPlan} plan
 * @param {number} workers
 * @param {boolean} [isAutomatic] whether it starts unasked, as a phase diagram's does
 */
export async function start(part, plan, workers, isAutomatic = false) {
  if (isRunning() || plan.trials.length === 0) return;
  const pool = new Pool(plan.trials, poolSize(plan, workers));
  /** @type {Run} */
  const run = (session.run = { part, pool, isAutomatic, started: performance.now() });
  const timer = setInterval(() => session.onChange(), REFRESH_MILLISECONDS);
  session.onChange();
  await pool.run(part === "table3" ? session.ratings?.file : undefined, (record) => {
    session.results.record(record);
    session.revision++;
  });
  clearInterval(timer);
  run.ended = performance.now();
  session.onChange();
}

export function cancel() {
  if (isRunning()) session.run?.pool.cancel();
}

/** A run that nobody asked for ends, without a word, when its figures leave the screen. */
export function dropAutomaticRun() {
  if (!session.run?.isAutomatic) return;
  cancel();
  session.run = undefined;
}

// A run goes on while the reader looks at other tables, but leaves the cores to other views.
addEventListener("hashchange", () => currentLink().view === "reproduce" || cancel());
