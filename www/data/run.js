// In a worker: several methods on one problem, stepped side by side.

import { csvOf, solverWithProgress } from "../pkg/trisplit.js";

/** @import { Method, Problem, Report, Settings, Solver, SolverOptions } from "../pkg/trisplit.js" */
/** @import { Progress } from "./runner.js" */

/** @typedef {{ trainingRmse?: number, heldOutRmse?: number, psnr?: number }} Scores */
/** @typedef {{ method: Method } & Report & Scores} Step */
/** @typedef {{ settings: Settings, latest: Step, milliseconds: number }} Lane */
/** @typedef {{ methods: Method[] } & Omit<SolverOptions, "method">} RunSettings */
/** @typedef {(progress: Progress) => void} Notify */

/**
 * @template Snapshot
 * @typedef {{ lanes: Lane[], steps: Step[], snapshot: Snapshot, done: boolean }} Update
 */

/** How long the methods step before the page hears of it. */
const SLICE_MILLISECONDS = 40;

/** The columns of the step history, where the run has them. */
const HISTORY_COLUMNS = /** @type {const} */ ([
  "method",
  "iteration",
  "status",
  "gamma",
  "energy",
  "objective",
  "residual",
  "relativeError",
  "trainingRmse",
  "heldOutRmse",
  "psnr",
]);

/**
 * A solver, with word of each rank that the tuned preset tries on the way.
 * @param {Problem} problem
 * @param {SolverOptions} options
 * @param {Notify} notify
 * @param {string} doing
 */
function prepareSolver(problem, options, notify, doing) {
  notify({ doing });
  let said = 0;
  return solverWithProgress(problem, options, (rank) => {
    if (rank !== said) notify({ doing: `${doing}: trying rank ${(said = rank)}` });
  });
}

export class Run {
  /** @type {(Lane & { solver: Solver })[]} */
  lanes;
  /** @type {Step[]} */
  #history = [];
  #sent = 0;
  #score;

  /**
   * @param {Problem} problem
   * @param {RunSettings} settings
   * @param {Notify} notify
   * @param {(solver: Solver) => Scores} [score] what to measure after each step
   * @param {(method: Method) => Solver | undefined} [standIn] a solver to use in place of the usual
   */
  constructor(problem, { methods, ...options }, notify, score = () => ({}), standIn) {
    this.#score = score;
    this.lanes = methods.map((method) => {
      const start = performance.now();
      const solver =
        standIn?.(method) ??
        prepareSolver(problem, { ...options, method }, notify, `Preparing ${method.toUpperCase()}`);
      const milliseconds = performance.now() - start;
      return {
        solver,
        settings: solver.settings(),
        milliseconds,
        latest: this.#record(method, solver, solver.step(0)),
      };
    });
  }

  get done() {
    return this.lanes.every(({ latest }) => latest.status !== "running");
  }

  /** @param {number} [most] steps, for a run that should be slow enough to watch */
  advance(most = Infinity) {
    const end = performance.now() + SLICE_MILLISECONDS;
    for (let round = 0; round < most && !this.done && performance.now() < end; round++) {
      for (const lane of this.lanes.filter(({ latest }) => latest.status === "running")) {
        const start = performance.now();
        const report = lane.solver.step(1);
        lane.milliseconds += performance.now() - start;
        lane.latest = this.#record(lane.latest.method, lane.solver, report);
      }
    }
  }

  /**
   * What the page has not heard yet.
   * @template Snapshot
   * @param {Snapshot} snapshot
   * @returns {Update<Snapshot>}
   */
  update(snapshot, done = this.done) {
    const steps = this.#history.slice(this.#sent);
    this.#sent = this.#history.length;
    const lanes = this.lanes.map(({ settings, latest, milliseconds }) => ({
      settings,
      latest,
      milliseconds,
    }));
    return { lanes, steps, snapshot, done };
  }

  historyCsv() {
    const columns = HISTORY_COLUMNS.filter((column) => this.#history[0][column] !== undefined);
    const steps = this.lanes.flatMap(({ latest }) =>
      this.#history.filter(({ method }) => method === latest.method),
    );
    return csvOf([columns, ...steps.map((step) => columns.map((column) => step[column]))]);
  }

  /**
   * @param {Method} method
   * @param {Solver} solver
   * @param {Report} report
   */
  #record(method, solver, report) {
    const step = { method, ...report, ...this.#score(solver) };
    this.#history.push(step);
    return step;
  }
}
