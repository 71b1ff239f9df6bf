// A user's program, for Node or a browser: it sees the package only by its name.

import init, { Problem, Solver } from "trisplit";

await init();
const problem = Problem.sensing({ rows: 60, cols: 600, refinement: 10, sparsity: 5, seed: 1 });
/** @type {import("trisplit").Report} */
const report = new Solver(problem, { method: "dys" }).run();
console.log(`${report.relativeError}`);
