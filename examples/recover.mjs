// Recovers 20 spikes from 100 coherent measurements. Run `make build` first.

import init, { Problem, Solver } from "trisplit";

await init();

const problem = Problem.sensing({ rows: 100, cols: 2000, refinement: 10, sparsity: 20, seed: 1 });
for (const method of /** @type {const} */ (["dys", "admm"])) {
  const { status, iteration, relativeError } = new Solver(problem, { method }).run();
  const error = relativeError?.toExponential(1);
  console.log(`${method.padEnd(4)} ${status} after ${iteration} steps, relative error ${error}`);
}
