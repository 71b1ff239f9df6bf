// A user's program: it sees the package only by its name.

import { readFileSync } from "node:fs";
import { initSync, Problem, Solver } from "trisplit";

initSync({ module: readFileSync(new URL(import.meta.resolve("trisplit/trisplit_bg.wasm"))) });
const problem = Problem.sensing({ rows: 60, cols: 600, refinement: 10, sparsity: 5, seed: 1 });
/** @type {import("trisplit").Report} */
const report = new Solver(problem, { method: "dys" }).run();
console.log(report.relativeError);
