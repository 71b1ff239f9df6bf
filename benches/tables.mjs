// Our fills of real tables, beside the column mean's and those of scikit-learn's imputers.

import { readFileSync } from "node:fs";
import { Dataset, initSync, Solver } from "../www/pkg/trisplit.js";
import { linesOf, printTable } from "./tools.mjs";

/** @typedef {{ name: string, truth: number[][], hidden: boolean[][], fills: number[][][] }} Trial */

/** How many sets of cells are hidden in each table. */
const SEEDS = 5;

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/**
 * The table as a user gets it: from a file, with no option.
 * @param {Trial} trial
 */
function ourFills({ truth, hidden }) {
  const lines = truth.map((row, i) => row.map((value, j) => (hidden[i][j] ? "NA" : value)));
  const data = Dataset.read(Buffer.from(lines.join("\n")));
  const solver = new Solver(data.problem());
  solver.run();
  const text = Buffer.from(data.completedCsv(solver)).toString().trimEnd();
  return text.split("\n").map((line) => line.split(",").map(parseFloat));
}

/**
 * Each column's RMSE on its hidden cells over its standard deviation, averaged.
 * @type {(trial: Trial, filled: number[][]) => number}
 */
function score({ truth, hidden }, filled) {
  const ratios = truth[0].map((_, j) => {
    const centre = mean(truth.map((row) => row[j]));
    const variance = mean(truth.map((row) => (row[j] - centre) ** 2));
    const errors = truth.flatMap((row, i) => (hidden[i][j] ? [(filled[i][j] - row[j]) ** 2] : []));
    return Math.sqrt(mean(errors) / variance);
  });
  return mean(ratios);
}

export async function tables() {
  initSync({ module: readFileSync("www/pkg/trisplit_bg.wasm") });
  const python = process.env.PYTHON ?? ".tools/venv/bin/python";
  /** @type {Trial[]} */
  const trials = linesOf(python, ["benches/imputers.py", SEEDS]).map((line) => JSON.parse(line));
  const rows = [...new Set(trials.map(({ name }) => name))].map((name) => {
    const scores = trials
      .filter((trial) => trial.name === name)
      .map((trial) => [ourFills(trial), ...trial.fills].map((filled) => score(trial, filled)));
    const means = scores[0].map((_, filler) => mean(scores.map((each) => each[filler])));
    return { name, means, ratio: means[0] / Math.min(means[2], means[3]) };
  });
  const overall = Math.exp(mean(rows.map(({ ratio }) => Math.log(ratio))));
  printTable(
    `Tables with 15% of their cells hidden: RMSE over the column's deviation, mean of ${SEEDS} seeds`,
    [
      "Table",
      "Ours",
      "Column mean",
      "KNNImputer",
      "IterativeImputer",
      "Ours over the better imputer",
    ],
    [
      ...rows.map(({ name, means, ratio }) => [
        name,
        ...[...means, ratio].map((value) => value.toFixed(2)),
      ]),
      ["geometric mean", "", "", "", "", overall.toFixed(2)],
    ],
  );
}
