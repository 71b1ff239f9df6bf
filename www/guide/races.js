// The problems that the guide's links open in the race.

/** @import { GuideLesson } from "../pkg/trisplit.js" */

/** @param {GuideLesson} lesson */
export function sensingRace({ sensingSize: [rows, cols], refinement, sparsity, sensingSeed }) {
  const problem = /** @type {const} */ ("sensing");
  return { problem, rows, cols, refinement, sparsity, seed: sensingSeed, preset: "paper" };
}

/**
 * @param {GuideLesson} lesson
 * @param {[size: number, rank: number, ratio: number]} [shape]
 */
export function completionRace(lesson, [size, rank, ratio] = lesson.smallCompletion) {
  const [problem, seed] = [/** @type {const} */ ("completion"), lesson.completionSeed];
  return { problem, rows: size, cols: size, rank, ratio, seed, preset: "paper" };
}

/** A signal small enough to be recovered in seconds at a step size that is proved. */
export function provenRace() {
  const problem = /** @type {const} */ ("sensing");
  return { problem, rows: 40, cols: 400, refinement: 10, sparsity: 7, seed: 68, preset: "proven" };
}
