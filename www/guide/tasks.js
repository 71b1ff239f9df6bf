// The guide's longer computations, for its workers.

import { Guide, GuideRidge } from "../pkg/trisplit.js";

/** @import { GuideSetup } from "../pkg/trisplit.js" */

/** @param {Omit<GuideSetup, "start">} setup */
export function basins({ problem, zero, gamma }) {
  return Guide.basins(problem, zero, gamma);
}

export const { sweep } = Guide;

/** @param {{ refinement: number, seed: number }} matrix */
export function columns({ refinement, seed }) {
  return Guide.columns(refinement, seed);
}

/** @param {{ refinement: number, sparsity: number, seed: number }} problem */
export function duel({ refinement, sparsity, seed }) {
  return Guide.duel(refinement, sparsity, seed);
}

/** @type {GuideRidge | undefined} */
let ridge;

/** @param {{ method: "dys" | "drs", damping: number }} run */
export function completion({ method, damping }) {
  return (ridge ??= new GuideRidge())[method](damping);
}
