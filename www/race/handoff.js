// How other views open the race.

import { linkTo } from "../lib/link.js";

/** @import { Method, Problem } from "../pkg/trisplit.js" */
/** @import { Value } from "../lib/link.js" */

/**
 * @typedef {object} OwnProblem
 * @property {Problem} problem the race keeps it, and frees it when the next one comes
 * @property {"sensing" | "completion"} kind
 * @property {string} name shown as text
 */

/** The problem that was last handed over, if any was since the page loaded.
 * @type {OwnProblem | undefined} */
export let ownProblem;

/**
 * An href for the race. `settings` takes the parameters in docs/links.md, such as
 * `{ problem: "sensing", rows: 100, cols: 2000, sparsity: 20, seed: 7, methods: ["dys"] }`.
 * @param {{ problem: "sensing" | "completion", methods?: Method[] } & Record<string, Value>} settings
 */
export function raceLink(settings) {
  return linkTo("race", { ...settings, panel: settings.panel ?? false });
}

/**
 * Opens the race on the reader's own problem.
 * @param {OwnProblem} handed
 * @param {Record<string, Value>} [settings] solver parameters, as in docs/links.md
 */
export function raceOn(handed, settings = {}) {
  if (ownProblem?.problem !== handed.problem) ownProblem?.problem.free();
  ownProblem = handed;
  location.hash = raceLink({ ...settings, problem: handed.kind, own: true });
}
