// Times the shipped WebAssembly build and the native build beside the NumPy baselines.

import { cargoBuild, figure, linesOf, median, megabytes, printTable, settle } from "./tools.mjs";

/** @typedef {import("./tools.mjs").Site} Site */
/** @typedef {{ iterations: number, seconds: number, bytes: number, status?: string, blas?: string }} Run */
/** @typedef {["completion" | "sensing", number, number, number]} Work */

/** As many as `baseline.py sensing` takes. */
const SENSING_STEPS = 3000;
/** A baseline that loses by this factor in the first round is not run again. */
const HOPELESS = 1.3;

/**
 * @param {Site} site
 * @param {Work} work
 * @param {import("../www/pkg/trisplit.js").SolverOptions} [options]
 * @returns {Promise<Run>}
 */
function runWasm(site, work, options = {}) {
  return site.inFreshTab(async (page) => {
    await page.goto(site.library);
    await settle();
    return page.evaluate(
      async ({ work: [kind, a, b, c], options }) => {
        /** @type {typeof import("../www/pkg/trisplit.js")} */
        const { default: init, Problem, Solver } = await import(location.href);
        const { memory } = await init();
        const problem =
          kind === "completion"
            ? Problem.completion({ rows: a, cols: a, rank: b, ratio: c })
            : Problem.sensing({ rows: a, cols: b, sparsity: 16 });
        const limit = kind === "sensing" ? { tolerance: 0, maxIterations: c } : {};
        const start = performance.now();
        const report = new Solver(problem, { preset: "paper", ...limit, ...options }).run();
        const seconds = (performance.now() - start) / 1000;
        const { iteration: iterations, status } = report;
        return { iterations, status, seconds, bytes: memory.buffer.byteLength };
      },
      { work, options },
    );
  });
}

/**
 * @param {(string | number)[]} words
 * @returns {Run}
 */
function runBaseline(words) {
  // Forcing an old BLAS kernel, as some machines do, would slow the baseline.
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS"));
  const env = { ...Object.fromEntries(kept), OMP_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" };
  const python = process.env.PYTHON ?? "python3";
  const lines = linesOf(python, ["benches/measure_baseline.py", ...words], env);
  return Object.assign({}, ...lines.map((line) => JSON.parse(line)));
}

/**
 * Runs every contestant once a round, in turn, so that a slow spell of the machine hits them all.
 * @param {Site} site
 * @param {number} rounds
 * @param {Work} work
 * @param {Record<string, (string | number)[]>} baselines
 */
async function race(site, rounds, work, baselines) {
  const native = cargoBuild(["--bench", "native"]);
  /** @type {Record<string, Run[]>} */
  const runs = { wasm: [], native: [] };
  let names = Object.keys(baselines);
  for (let round = 0; round < rounds; round++) {
    console.error(`${work.join(" ")}: round ${round + 1} of ${rounds}`);
    runs.wasm.push(await runWasm(site, work));
    await settle();
    runs.native.push(JSON.parse(linesOf(native, work)[0]));
    for (const name of names) (runs[name] ??= []).push(runBaseline(baselines[name]));
    const best = Math.min(...names.map((name) => runs[name][0].seconds));
    names = names.filter((name) => runs[name][0].seconds < HOPELESS * best);
  }
  const expected = work[0] === "completion" ? "converged" : "max-iterations";
  const odd = [...runs.wasm, ...runs.native].find((run) => run.status !== expected);
  if (odd) throw new Error(`${work.join(" ")} ended as ${odd.status}, not ${expected}`);

  const fastest = runs.wasm.map((_, k) => Math.min(...names.map((name) => runs[name][k].seconds)));
  return Object.entries(runs).map(([name, own]) => [
    work.join(" "),
    own[0].blas ? `${name} (${own[0].blas})` : name,
    String(own[0].iterations),
    figure(median(own.map((run) => run.seconds))),
    figure(median(own.map((run) => (1000 * run.seconds) / run.iterations))),
    `${figure(median(own.map((run, k) => fastest[k] / run.seconds)))}×`,
    megabytes(own[0].bytes),
  ]);
}

const HEAD = ["Work", "Build", "Steps", "Seconds", "ms a step", "Speed-up", "Peak memory"];

/**
 * @param {Site} site
 * @param {number} rounds
 */
export async function completion(site, rounds) {
  const rows = [];
  for (const [n, rank, ratio] of [
    [3000, 10, 0.08],
    [3000, 30, 0.08],
    [12000, 10, 0.05],
  ]) {
    const baselines = {
      subspace: ["subspace", n, rank, ratio],
      propack: ["propack", n, rank, ratio],
    };
    rows.push(...(await race(site, rounds, ["completion", n, rank, ratio], baselines)));
  }
  printTable("Completion DYS to 1e-4, against the faster baseline", HEAD, rows);
}

/**
 * @param {Site} site
 * @param {number} rounds
 */
export async function sensing(site, rounds) {
  const baselines = { sensing: ["sensing", 100, 2000] };
  const rows = await race(site, 3 * rounds, ["sensing", 100, 2000, SENSING_STEPS], baselines);
  printTable("Sensing DYS", HEAD, rows);
}

/**
 * Ten times the entries, first by a higher ratio and then by a larger matrix.
 * @param {Site} site
 * @param {number} rounds
 */
export async function scaling(site, rounds) {
  const rows = [];
  for (const pair of [
    [3000, 0.08, 3000, 0.8],
    [3795, 0.05, 12000, 0.05],
  ]) {
    const [times, memories] = /** @type {number[][]} */ ([[], []]);
    for (let round = 0; round < rounds; round++) {
      const options = { tolerance: 0, maxIterations: 40 };
      const small = await runWasm(site, ["completion", pair[0], 10, pair[1]], options);
      const large = await runWasm(site, ["completion", pair[2], 10, pair[3]], options);
      times.push(large.seconds / large.iterations / (small.seconds / small.iterations));
      memories.push(large.bytes / small.bytes);
    }
    const name = `n = ${pair[0]}, p = ${pair[1]} to n = ${pair[2]}, p = ${pair[3]}`;
    rows.push([name, `${figure(median(times))}×`, `${figure(median(memories))}×`]);
  }
  printTable("Ten times the entries at rank 10, wasm", ["From, to", "Time a step", "Memory"], rows);
}
