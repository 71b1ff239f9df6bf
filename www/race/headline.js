// The title: the problem in one sentence.

import { counted, formatCount, formatNumber } from "../lib/format.js";
import { ownProblem } from "./handoff.js";

/** @import { Setup } from "./session.js" */
/** @import { Run } from "./state.js" */

/** @type {(run: Run, setup: Setup) => string} */
export function headline(run, { rows, cols }) {
  const shape = `${formatCount(rows)} × ${formatCount(cols)}`;
  if (run.own) return `${ownProblem?.name}, ${shape}`;
  const noisy = run.noise > 0 ? "noisy " : "";
  if (run.problem === "sensing") {
    return `Find ${counted(run.sparsity, "spike")} among ${formatCount(cols)} from ${counted(rows, `${noisy}measurement`)}`;
  }
  return `Fill in a ${noisy}${shape} ${run.tartan ? "tartan" : "matrix"} of rank ${run.rank} from ${formatNumber(100 * run.ratio)}% of it`;
}
