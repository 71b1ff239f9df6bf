// How near the three hot loops come to what this processor can do through SIMD128.

import { readFileSync } from "node:fs";
import { cargoBuild, figure, median, printTable } from "./tools.mjs";

/** In the order in which `kernels.rs` numbers them. */
const LOOPS = ["dots", "gather", "scatter", "plain dots"];
/** Name, rows of the matrix, its width, the share of rows visited, and which loops it uses. */
const SHAPES = /** @type {const} */ ([
  ["completion 3000, rank 10", 3000, 10, 0.08, ["dots", "gather", "scatter"]],
  ["completion 3000, rank 30", 3000, 30, 0.08, ["dots", "gather", "scatter"]],
  ["completion 12000, rank 10", 12000, 10, 0.05, ["dots", "gather", "scatter"]],
  ["sensing, every column", 2000, 100, 1, ["plain dots"]],
  ["sensing, a tenth of the columns", 2000, 100, 0.1, ["plain dots"]],
]);

/**
 * @param {import("./tools.mjs").Site} site
 * @param {number} rounds
 */
export async function kernels(site, rounds) {
  const path = cargoBuild(["--example", "kernels", "--target", "wasm32-unknown-unknown"]);
  const input = { bytes: [...readFileSync(path)], shapes: SHAPES, names: LOOPS, rounds };
  const measured = await site.inFreshTab((page) =>
    page.evaluate(async ({ bytes, shapes, names, rounds }) => {
      const host = { now: () => performance.now() };
      const { instance } = await WebAssembly.instantiate(new Uint8Array(bytes), { host });
      const loops = /** @type {Record<string, (...numbers: number[]) => number>} */ (
        instance.exports
      );
      const round = () =>
        shapes.flatMap(([name, rows, width, density, used]) =>
          used.map((loop) => ({
            name: `${loop}, ${name}`,
            rate: loops.kernel(names.indexOf(loop), rows, width, density, Math.ceil(100 / width)),
            arithmetic: loops.arithmetic_limit(50),
            // Each number read from the matrix is 8 bytes and takes 2 operations.
            memory: loops.memory_limit(8 * rows * width, 200) / 4,
          })),
        );
      // The first round only lets V8 optimise the loops.
      return Array.from({ length: rounds + 1 }, round).slice(1);
    }, input),
  );

  const rows = measured[0].map(({ name }, k) => {
    const runs = measured.map((round) => round[k]);
    /** @param {"arithmetic" | "memory"} limit */
    const share = (limit) =>
      `${Math.round(100 * median(runs.map((run) => run.rate / run[limit])))}%`;
    return [
      name,
      figure(median(runs.map((run) => run.rate / 1e9))),
      share("arithmetic"),
      share("memory"),
    ];
  });
  const peak = figure(median(measured.flat().map((run) => run.arithmetic / 1e9)));
  const head = [
    "Loop",
    "GFLOP/s",
    `Of the SIMD128 limit (${peak})`,
    "Of reading its matrix in order",
  ];
  printTable("Kernels in wasm", head, rows);
}
