// Generated problems: the native build against the shipped WebAssembly, and how costs grow.

import {
  cargoBuild,
  cases,
  figure,
  inTurns,
  linesOf,
  median,
  megabytes,
  printTable,
  python,
  seconds,
  settle,
  speedUp,
} from "./tools.mjs";

/** @typedef {import("./tools.mjs").Site} Site */
/** @typedef {{ iterations: number, seconds: number, bytes?: number, status?: string }} Run */
/** @typedef {["completion" | "sensing", number, number, number]} Work */

/** As many as `sensing.py` takes. */
const SENSING_STEPS = 3000;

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
 * @param {string} program
 * @param {(string | number)[]} words
 * @param {number} threads
 * @returns {Promise<Run>}
 */
async function runNative(program, words, threads) {
  await settle();
  const env = { ...process.env, RAYON_NUM_THREADS: String(threads) };
  return JSON.parse(linesOf(program, words, env)[0]);
}

const HEAD = ["Steps", "Seconds", "Speed-up", "Peak memory"];

/**
 * One row for each contestant, with its speed-up over the one before it.
 * @param {Record<string, Run[]>} runs
 * @param {string} expected The status in which our runs must end.
 */
function ladder(runs, expected) {
  const all = Object.values(runs);
  const odd = all.flat().find(({ status = expected }) => status !== expected);
  if (odd) throw new Error(`A run ended as ${odd.status}, not ${expected}`);
  return Object.entries(runs).map(([name, own], k) => [
    name,
    String(own[0].iterations),
    seconds(own),
    k ? speedUp(own, all[k - 1]) : "",
    megabytes(own[0].bytes),
  ]);
}

/**
 * @param {Site} site
 * @param {number} rounds
 */
export async function native(site, rounds) {
  const [program, rows] = [cargoBuild(["--bench", "native"]), /** @type {string[][]} */ ([])];
  /** @type {[number, "paper" | "tuned"][]} */
  const all = [
    [30, "paper"],
    [30, "tuned"],
    [10, "paper"],
  ];
  for (const [rank, preset] of cases(all)) {
    /** @type {Work} */
    const work = ["completion", 3000, rank, 0.08];
    const name = `rank ${rank}, ${preset}`;
    const runs = await inTurns(name, rounds, {
      wasm: () => runWasm(site, work, { preset }),
      "native, one thread": () => runNative(program, [...work, preset], 1),
      "native, two threads": () => runNative(program, [...work, preset], 2),
    });
    rows.push(...ladder(runs, "converged").map((row, k) => [k ? "" : name, ...row]));
  }
  printTable("Native completion, each row against the one above", ["Work", "Build", ...HEAD], rows);
}

/**
 * @param {Site} site
 * @param {number} rounds
 */
export async function sensing(site, rounds) {
  /** @type {Work} */
  const work = ["sensing", 100, 2000, SENSING_STEPS];
  const program = cargoBuild(["--bench", "native"]);
  /** @type {Record<string, Run[]>} */
  const runs = await inTurns("sensing", rounds, {
    NumPy: () => python("sensing.py", work.slice(1, 3)),
    wasm: () => runWasm(site, work),
    native: () => runNative(program, work, 1),
  });
  const title = "Sensing, each row against the one above";
  printTable(title, ["Build", ...HEAD], ladder(runs, "max-iterations"));
}

/**
 * Ten times the entries, first by a higher ratio and then by a larger matrix.
 * @param {Site} site
 * @param {number} rounds
 */
export async function scaling(site, rounds) {
  const rows = [];
  for (const pair of cases([
    [3000, 0.08, 3000, 0.8],
    [3795, 0.05, 12000, 0.05],
  ])) {
    const [times, memories] = /** @type {number[][]} */ ([[], []]);
    for (let round = 0; round < rounds; round++) {
      const options = { tolerance: 0, maxIterations: 20 };
      const small = await runWasm(site, ["completion", pair[0], 10, pair[1]], options);
      const large = await runWasm(site, ["completion", pair[2], 10, pair[3]], options);
      times.push(large.seconds / large.iterations / (small.seconds / small.iterations));
      memories.push(Number(large.bytes) / Number(small.bytes));
    }
    const name = `n = ${pair[0]}, p = ${pair[1]} to n = ${pair[2]}, p = ${pair[3]}`;
    rows.push([name, `${figure(median(times))}×`, `${figure(median(memories))}×`]);
  }
  printTable("Ten times the entries at rank 10, wasm", ["From, to", "Time a step", "Memory"], rows);
}
