// The catalogue of terms beside PyProximal and skglm: agreement, and time to the same objective.
// The shipped WebAssembly module runs in Node.

import { execFileSync } from "node:child_process";
import init, { DavisYin, Term } from "trisplit";
import { figure, median, printTable } from "./tools.mjs";

/** @typedef {{ steps: number | null, seconds: number, objective: number }} Timing */

const [ROWS, COLS] = [100, 2000];
const MCP = { weight: 0.1, shape: 3 };
const SEEDS = [1, 2, 3, 4, 5];
/** The target is this share above the objective to which our default run converges. */
const SLACK = 1e-6;
/** The proxes are compared on a square matrix of this side, at these step sizes. */
const SIDE = 12;
const GAMMAS = [0.5, 8];
const PENALTY = { weight: 0.4, shape: 3 };

/** The terms that `terms.py` builds in the other libraries. */
function sharedTerms() {
  const { weight, shape } = PENALTY;
  return /** @type {Record<string, Term>} */ ({
    l1: Term.l1({ weight }),
    lHalf: Term.lHalf({ weight }),
    mcp: Term.mcp(PENALTY),
    scad: Term.scad(PENALTY),
    log: Term.log(PENALTY),
    box: Term.box({ lower: -weight, upper: shape }),
    simplex: Term.simplex({ total: weight }),
    nuclear: Term.nuclear({ rows: SIDE, cols: SIDE, weight }),
  });
}

/**
 * How far another library's prox is from ours, and if they differ, whose costs less.
 * @param {Term} term
 * @param {{ x: number[], gamma: number }} request
 * @param {number[]} theirs
 */
function verdict(term, { x, gamma }, theirs) {
  const ours = Array.from(term.prox(x, gamma));
  const gap = Math.max(...ours.map((value, k) => Math.abs(value - theirs[k])));
  if (gap < 1e-8) return gap ? gap.toExponential(0) : "0";
  const cost = (/** @type {number[]} */ y) =>
    term.value(y) + Math.hypot(...y.map((value, k) => value - x[k])) ** 2 / (2 * gamma);
  return `${figure(gap)}; ${cost(ours) < cost(theirs) ? "ours" : "theirs"} costs less`;
}

/**
 * A Gaussian matrix, 10 spikes of size 0.5 to 2, and noise of 0.01.
 * @param {number} seed
 */
function regression(seed) {
  // Park and Miller's generator, and Box and Muller's transform.
  let state = seed * 7919;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const a = Float64Array.from({ length: ROWS * COLS }, () => normal() / Math.sqrt(ROWS));
  const spikes = Array.from({ length: 10 }, () => Math.sign(normal()) * (0.5 + 1.5 * uniform()));
  const b = Float64Array.from({ length: ROWS }, (_, i) =>
    spikes.reduce((sum, height, k) => sum + height * a[i * COLS + (k * COLS) / 10], normal() / 100),
  );
  /** @type {(role: "F" | "H", gamma?: number) => DavisYin} */
  const solver = (role, gamma) => {
    const data = Term.leastSquares({ rows: ROWS, cols: COLS, a, b });
    const made = new DavisYin({ [role]: data, G: Term.mcp(MCP), gamma });
    data.free();
    return made;
  };
  const { objective, gamma } = solver("F").run();
  return { a, b, solver, gamma, target: objective * (1 + SLACK) };
}

/**
 * Finds the steps that reach the target, then times that many, with the factorisation.
 * @param {ReturnType<typeof regression>} problem
 * @param {"F" | "H"} role of the data term
 * @param {number} multiple of the default γ
 * @param {number} rounds
 * @returns {Timing}
 */
function timeOurs({ solver, gamma, target }, role, multiple, rounds) {
  const scout = solver(role, multiple * gamma);
  let report = scout.step();
  while (report.objective > target && report.status === "running") report = scout.step();
  scout.free();
  const seconds = Array.from({ length: rounds }, () => {
    const start = performance.now();
    const timed = solver(role, multiple * gamma);
    timed.step(report.iteration);
    timed.free();
    return (performance.now() - start) / 1000;
  });
  return { steps: report.iteration, seconds: median(seconds), objective: report.objective };
}

/**
 * @param {object} request
 * @returns {{ proxes: [string, string, number[]][][], regressions: Record<string, Timing>[] }}
 */
function askPython(request) {
  // Forcing an old BLAS kernel, as some machines do, would slow the others.
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS"));
  const output = execFileSync(process.env.PYTHON ?? "python3", ["benches/terms.py"], {
    input: JSON.stringify(request),
    env: { ...Object.fromEntries(kept), OMP_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  return JSON.parse(String(output));
}

/**
 * @param {unknown} _site
 * @param {number} rounds
 */
export async function terms(_site, rounds) {
  await init();
  const x = Array.from({ length: SIDE * SIDE }, (_, k) => 4 * Math.sin(k * k + 1));
  const proxes = GAMMAS.map((gamma) => ({ x, gamma, ...PENALTY }));
  const problems = SEEDS.map(regression);
  const regressions = problems.map(({ a, b, target }) => {
    return { a: Array.from(a), b: Array.from(b), target, rounds, ...MCP };
  });
  const answer = askPython({ proxes, regressions });

  const shared = sharedTerms();
  printTable(
    "The largest difference between another library's prox and ours",
    ["Library", "Term", ...GAMMAS.map((gamma) => `γ = ${gamma}`)],
    answer.proxes[0].map(([library, name], row) => [
      library,
      name,
      ...proxes.map((request, k) => verdict(shared[name], request, answer.proxes[k][row][2])),
    ]),
  );

  /** @type {Record<string, Timing>[]} */
  const timings = problems.map((problem, k) => ({
    "Ours, default γ": timeOurs(problem, "F", 1, rounds),
    "Ours, default γ, data term as H": timeOurs(problem, "H", 1, rounds),
    "Ours, 10 times that γ (unproved)": timeOurs(problem, "F", 10, rounds),
    ...answer.regressions[k],
  }));
  const names = Object.keys(timings[0]);
  printTable(
    `MCP regression at ${ROWS} × ${COLS} to the same objective, median of ${SEEDS.length} seeds`,
    ["Solver", "Reached it", "Steps", "ms", "Our default's time over this"],
    names.map((name) => {
      const reached = timings.filter((each, k) => each[name].objective <= problems[k].target);
      const middle = (/** @type {(each: Record<string, Timing>) => number} */ read) =>
        figure(median(reached.map(read)));
      return [
        name,
        `${reached.length} of ${SEEDS.length}`,
        timings[0][name].steps === null ? "" : middle((each) => each[name].steps ?? NaN),
        middle((each) => 1000 * each[name].seconds),
        `${middle((each) => each[names[0]].seconds / each[name].seconds)}×`,
      ];
    }),
  );
}
