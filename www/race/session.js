// One problem and the race on it. It takes and gives plain data, so it runs on the page or, through
// tasks.js, in a worker.

import { Problem, Race, Solver } from "../pkg/trisplit.js";
import { scalesOf, solverOf } from "./terms/build.js";
import { isEdited, modelsOf } from "./terms/catalogue.js";

/** @import { CompletionSpec, Entries, Measurements, Report, SensingSpec, Settings, SolverOptions } from "../pkg/trisplit.js" */
/** @import { Chosen, Scales } from "./terms/catalogue.js" */

/**
 * @typedef {{ sensing: SensingSpec } | { completion: CompletionSpec } | { measurements: Measurements } | { entries: Entries }} Source
 */

/**
 * What stays the same throughout a race.
 * @typedef {object} Setup
 * @property {number} rows
 * @property {number} cols
 * @property {number} observedCount
 * @property {number | undefined} coherence
 * @property {Uint32Array} shape the rows and columns shown of a matrix
 * @property {Float64Array} range of the true values, or else of the observed ones
 * @property {Float64Array | undefined} truth
 * @property {Float64Array} observed
 * @property {Scales | undefined} scales what the terms took, where the reader has chosen them
 */

/** @typedef {ReturnType<Race["curves"]>} Curves */

/**
 * @typedef {object} LaneState
 * @property {Report} report
 * @property {Settings} settings
 * @property {number} milliseconds
 * @property {number} rises the steps so far at which the energy rose
 * @property {number} rounding the largest change of the energy that rounding explains
 * @property {Curves} curves up to the furthest step
 * @property {Float64Array} estimate
 * @property {Float64Array} [errors] of a matrix's cells
 * @property {Uint32Array} [peaks] of a signal
 * @property {Uint32Array} [found] the true spikes that it has found, and how many there are
 * @property {Float64Array[]} [moves] y, z and x, for the first lane that runs Algorithm 1.1 on a signal
 */

/** @typedef {{ step: number, furthest: number, finished: boolean, lanes: LaneState[] }} Snapshot */

/** Entries below this share of a signal's largest get no marker. */
const PEAK_FLOOR = 0.01;

/** @param {Source} source */
function makeProblem(source) {
  if ("sensing" in source) return Problem.sensing(source.sensing);
  if ("completion" in source) return Problem.completion(source.completion);
  if ("entries" in source) return Problem.fromEntries(source.entries);
  return Problem.fromMeasurements(source.measurements);
}

export class Session {
  /** @type {{ problem: Problem, coherence: number | undefined, isSignal: boolean } | undefined} */
  #loaded;
  /** @type {Race | undefined} */
  #race;
  /** @type {Settings[]} */
  #settings = [];

  /** @param {Source} source */
  load(source) {
    const problem = makeProblem(source);
    this.#loaded = {
      problem,
      coherence: problem.coherence,
      isSignal: "sensing" in source || "measurements" in source,
    };
  }

  /**
   * Starts a new race. If an option is refused, the old one goes on.
   * @param {{ lanes: SolverOptions[], terms: Chosen, side: number }} request `side` bounds the cells shown
   * @returns {Setup}
   */
  start({ lanes, terms, side }) {
    if (!this.#loaded) throw new Error("The problem is no longer loaded.");
    const { problem, coherence } = this.#loaded;
    const models = modelsOf(terms);
    const scales = isEdited(terms) ? scalesOf(problem, lanes[0]) : undefined;
    /** @type {Solver[]} */
    const solvers = [];
    try {
      for (const [k, options] of lanes.entries()) {
        solvers.push(
          scales ? solverOf(problem, options, models[k], scales) : new Solver(problem, options),
        );
      }
    } catch (error) {
      solvers.forEach((solver) => solver.free());
      throw error;
    }
    this.#settings = solvers.map((solver) => solver.settings());
    this.#race?.free();
    const race = (this.#race = new Race(problem, solvers, side));
    const { rows, cols, observed: observedCount } = problem;
    const shown = {
      shape: race.shape(),
      range: race.range(),
      truth: race.truth(),
      observed: race.observed(),
    };
    return { rows, cols, observedCount, coherence, scales, ...shown };
  }

  /**
   * Moves towards a step for about `budget` milliseconds.
   * @param {{ target: number, budget: number }} request
   * @returns {Snapshot}
   */
  seek({ target, budget }) {
    const race = this.#race;
    if (!race) throw new Error("The race is no longer loaded.");
    race.seek(target, budget);
    /** @type {LaneState[]} */
    const lanes = this.#settings.map((settings, lane) => {
      const [milliseconds, rises, rounding] = race.tally(lane);
      const [report, curves] = [race.report(lane), race.curves(lane)];
      const estimate = race.estimate(lane);
      const detail = this.#loaded?.isSignal
        ? { peaks: Race.peaks(estimate, PEAK_FLOOR), found: race.found(estimate) }
        : { errors: race.errors(estimate) };
      return { report, settings, milliseconds, rises, rounding, curves, estimate, ...detail };
    });
    lanes.some((lane, index) => (lane.moves = race.moves(index)));
    return { step: race.step, furthest: race.furthest, finished: race.finished, lanes };
  }

  close() {
    this.#race?.free();
    this.#loaded?.problem.free();
    this.#race = this.#loaded = undefined;
  }
}
