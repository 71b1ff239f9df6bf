// The race's settings, as its link spells them. docs/links.md is the contract: a fallback that
// changes would change what old links open.

import { currentLink, param, readLink } from "../lib/link.js";
import { METHODS_FOR } from "../lib/methods.js";

/** @import { Values } from "../lib/link.js" */
/** @typedef {"sensing" | "completion"} Kind */
/** @typedef {Values<ReturnType<typeof runSchema>>} Run everything that decides a run */
/** @typedef {Values<typeof VIEW_SCHEMA>} Viewing how it is being watched */

const KIND = param.choice("sensing", ["sensing", "completion"]);
const optionalNumber = param.optional(param.number(0));
const optionalCount = param.optional(param.integer(0));

/** @param {Kind} kind */
function runSchema(kind) {
  const sensing = kind === "sensing";
  const methods = param.list(["dys", "drs", "admm"], METHODS_FOR[kind]);
  return {
    problem: { ...KIND, fallback: kind },
    own: param.optional(param.flag(false)),
    rows: param.integer(sensing ? 100 : 60),
    cols: param.integer(sensing ? 2000 : 60),
    refinement: param.number(10),
    sparsity: param.integer(25),
    separation: optionalCount,
    rank: param.integer(3),
    ratio: param.number(0.3),
    condition: optionalNumber,
    noise: param.number(0),
    seed: param.integer(1),
    methods: {
      ...methods,
      parse: (/** @type {string} */ text) => (text ? methods.parse(text) : undefined),
    },
    preset: param.choice("tuned", ["tuned", "paper"]),
    gamma: optionalNumber,
    lambda: optionalNumber,
    rho: optionalNumber,
    tau: optionalNumber,
    delta: optionalNumber,
    fitRank: optionalCount,
    schedule: param.optional(param.choice("fixed", ["fixed", "halving"])),
    tolerance: optionalNumber,
    maxIterations: optionalCount,
    exactProjection: param.optional(param.flag(false)),
    offsets: param.optional(param.flag(false)),
  };
}

const VIEW_SCHEMA = {
  step: param.optional(param.integer(0, 0, 1e9)),
  speed: param.optional(param.number(1, 0.01, 1e9)),
  axis: param.optional(param.choice("linear", ["linear", "log"])),
  panel: param.optional(param.flag(true)),
  pin: param.optional({ fallback: "", parse: String }),
};

/** The settings that a preset chooses unless they are given. */
export const PRESET_CHOICES = /** @type {const} */ ([
  "gamma",
  "lambda",
  "rho",
  "tau",
  "delta",
  "schedule",
]);

/**
 * @param {URLSearchParams} [params] the address's by default
 * @returns {{ run: Run, viewing: Viewing }}
 */
export function readState(params = currentLink().params) {
  const kind = KIND.parse(params.get("problem") ?? "") ?? KIND.fallback;
  const { step, speed, axis, panel, pin, ...run } = readLink(
    { ...runSchema(kind), ...VIEW_SCHEMA },
    { params },
  );
  return { run, viewing: { step, speed, axis, panel, pin } };
}

/** @param {Kind} kind */
export function defaultRun(kind) {
  return readState(new URLSearchParams({ problem: kind })).run;
}

/**
 * The argument of `Problem.sensing` or `Problem.completion`, or nothing for the reader's own.
 * @param {Run} run
 */
export function problemSpec({
  problem,
  own,
  rows,
  cols,
  refinement,
  sparsity,
  separation,
  rank,
  ratio,
  condition,
  noise,
  seed,
}) {
  if (own) return undefined;
  if (problem === "sensing") return { rows, cols, refinement, sparsity, separation, noise, seed };
  return { rows, cols, rank, ratio, condition, noise, seed };
}

/** @param {Run} run */
function overrides(run) {
  const keys = /** @type {const} */ ([
    ...PRESET_CHOICES,
    "tolerance",
    "maxIterations",
    "exactProjection",
    "offsets",
  ]);
  return /** @type {Pick<Run, (typeof keys)[number]>} */ (
    Object.fromEntries(keys.map((key) => [key, run[key]]))
  );
}

/**
 * Each method's argument to `new Solver`.
 * @param {Run} run
 */
export function solverOptions(run) {
  const shared = {
    preset: run.preset,
    rank: run.fitRank,
    noise: run.noise || undefined,
    ...overrides(run),
  };
  return run.methods.map((method) => ({ method, ...shared }));
}

/**
 * The link's parameters: all that decide the run, even those at their fallback, and no others.
 * @param {Run} run
 */
export function linkValues(run) {
  const { problem, methods, preset, fitRank } = run;
  const data = problemSpec(run) ?? { own: true, noise: run.noise || undefined };
  return { problem, ...data, methods, preset, fitRank, ...overrides(run) };
}
