// Completion in WebAssembly beside what a specialist would pick, on the same entries.

import { join } from "node:path";
import {
  cases,
  inTurns,
  median,
  megabytes,
  printTable,
  python,
  seconds,
  settle,
  speedUp,
} from "./tools.mjs";

/** @typedef {import("./tools.mjs").Site} Site */
/** @typedef {import("../www/pkg/trisplit.js").SolverOptions} Options */
/** @typedef {{ iterations: number, seconds: number, error: number, rank?: number, bytes?: number }} Run */

/** A matrix counts as recovered below this relative error. */
const RECOVERED = 1e-4;
/** Problems in each row of the table near the limit. */
const TRIALS = 10;

/**
 * Solves files that `entries.py` wrote, one after another in a fresh tab. The time runs from
 * `new Solver` to the answer.
 * @param {Site} site
 * @param {string[]} files
 * @param {number} n
 * @param {Options} options
 * @returns {Promise<Run[]>}
 */
function solve(site, files, n, options) {
  return site.inFreshTab(async (page) => {
    await page.goto(site.library);
    await settle();
    return page.evaluate(
      async ({ files, n, options }) => {
        /** @type {typeof import("../www/pkg/trisplit.js")} */
        const { default: init, Problem, Solver } = await import(location.href);
        const [{ memory }, runs] = [await init(), /** @type {Run[]} */ ([])];
        for (const file of files) {
          const numbers = new Float64Array(await (await fetch(file)).arrayBuffer());
          const [count, all] = [numbers[0], (numbers.length - 1) / 3];
          const [observed, scored] = [
            [0, count],
            [count, all],
          ].map(([start, end]) => {
            const [i, j, values] = [0, 1, 2].map((k) =>
              numbers.subarray(1 + k * all).subarray(start, end),
            );
            return { i, j, values };
          });
          const problem = Problem.fromEntries({ rows: n, cols: n, ...observed });

          const start = performance.now();
          const solver = new Solver(problem, options);
          const iterations = solver.run().iteration;
          const seconds = (performance.now() - start) / 1000;

          let [misses, squares] = [0, 0];
          solver.predict(scored.i, scored.j).forEach((value, k) => {
            misses += (value - scored.values[k]) ** 2;
            squares += scored.values[k] ** 2;
          });
          const [error, { rank }] = [Math.sqrt(misses / squares), solver.settings()];
          runs.push({ iterations, seconds, error, rank, bytes: memory.buffer.byteLength });
        }
        return runs;
      },
      { files, n, options },
    );
  });
}

/**
 * @param {Site} site
 * @param {number} rounds
 */
export async function speed(site, rounds) {
  const [file, tolerance, rows] = ["entries.bin", 1e-4, /** @type {string[][]} */ ([])];
  const path = join(site.folder, file);
  for (const [n, rank, ratio] of cases([
    [3000, 10, 0.08],
    [3000, 30, 0.08],
    [12000, 10, 0.05],
  ])) {
    python("entries.py", ["uniform", path, n, rank, ratio]);
    const name = `n = ${n}, rank ${rank}, p = ${ratio}`;
    /** @param {Options} options */
    const ours = (options) => async () =>
      (await solve(site, [file], n, { tolerance, ...options }))[0];
    /** @type {Record<string, Run[]>} */
    const runs = await inTurns(name, rounds, {
      "ALS in NumPy": () =>
        settle().then(() => python("entries.py", ["als", path, n, rank, tolerance])),
      DYS: ours({ rank }),
      SVP: ours({ rank, method: "svp" }),
      ALS: ours({ rank, method: "als" }),
      "DYS, rank not given": ours({}),
    });
    Object.entries(runs).forEach(([solver, own], k, [[, rival]]) => {
      const { iterations, rank, error, bytes } = own[0];
      const result = [String(rank), String(iterations), error.toExponential(0)];
      rows.push([
        k ? "" : name,
        solver,
        ...result,
        seconds(own),
        speedUp(own, rival),
        megabytes(bytes),
      ]);
    });
  }
  const head = ["Problem", "Solver", "Rank", "Steps", "Error", "Seconds", "Speed-up", "Memory"];
  printTable("To a residual of 10⁻⁴, against ALS in NumPy", head, rows);
}

/**
 * The rivals are slow, so they get only the first `rounds` of the problems.
 * @param {Site} site
 * @param {number} rounds
 */
export async function limit(site, rounds) {
  const [n, rank, tolerance, rows] = [300, 5, 1e-8, /** @type {string[][]} */ ([])];
  const files = Array.from({ length: TRIALS }, (_, k) => `thin-${k}.bin`);
  const paths = files.map((file) => join(site.folder, file));
  for (const [condition, entries] of cases([
    [1, 2],
    [100, 3],
    [100, 2],
    [100, 1.5],
  ])) {
    console.error(`condition ${condition}, ${entries} entries a degree of freedom`);
    paths.forEach((path, k) => {
      const seed = Number(process.env.SEED ?? 0) + k;
      python("entries.py", ["thin", path, n, rank, condition, entries, seed]);
    });
    /** @type {(name: string) => Run[]} */
    const rival = (name) =>
      paths.slice(0, rounds).map((path) => python("entries.py", [name, path, n, rank, tolerance]));
    const [als, gaussNewton] = [rival("als"), rival("gauss-newton")];
    const dys = await solve(site, files, n, { rank, tolerance });
    const cells = [dys, als, gaussNewton].map((runs) => {
      const recovered = runs.filter((run) => run.error < RECOVERED).length;
      return `${recovered} of ${runs.length}, ${seconds(runs)} s`;
    });
    const steps = String(median(dys.map((run) => run.iterations)));
    rows.push([String(condition), String(entries), steps, ...cells, speedUp(dys, gaussNewton)]);
  }
  const solvers = ["DYS", "ALS in NumPy", "Gauss–Newton in NumPy"];
  const head = [
    "Condition",
    "Entries a degree of freedom",
    "Steps of DYS",
    ...solvers,
    "DYS against Gauss–Newton",
  ];
  printTable("Recovered near the limit, and median time", head, rows);
}
