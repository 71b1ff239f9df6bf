// In a worker: the methods on a picture, beside its fill by smoothness alone.

import { Inpainting, SmoothFill } from "../pkg/trisplit.js";
import { Run } from "./run.js";

/** @import { Picture, Settings, Solver } from "../pkg/trisplit.js" */
/** @import { Job } from "./jobs.js" */
/** @import { Notify, RunSettings } from "./run.js" */

/** @typedef {RunSettings & { rank: number, smooth: boolean }} PictureSettings `smooth` is for DYS */

/**
 * @typedef {object} PictureSnapshot
 * @property {Uint8Array[]} pictures one for each method
 * @property {{ rgba: Uint8Array, psnr: number, done: boolean }} baseline
 */

/** The baseline's rounds in one turn. Scattered gaps need about this many in all. */
const ROUNDS = 25;

/**
 * DYS with smoothness in H, with as much of a `Solver` as a run and this job use.
 * @param {Picture} picture
 * @param {PictureSettings} settings
 */
function smoothSolver(picture, { rank, lambda = 0 }) {
  const inpainting = new Inpainting(picture, rank, lambda);
  const settings = () => /** @type {Settings} */ ({ rank, lambda });
  return /** @type {Solver & Inpainting} */ (Object.assign(inpainting, { settings }));
}

/**
 * @param {Picture} picture
 * @param {PictureSettings} settings
 * @param {Notify} notify
 * @returns {Job}
 */
export function pictureJob(picture, settings, notify) {
  const { smooth, ...plain } = settings;
  // What the tuned preset would otherwise choose by trial runs, which take far too long to repeat
  // after each stroke of the brush.
  const tuned = plain.preset === "tuned" && { offsets: true };

  /** @param {Solver | Inpainting} solver */
  const estimates = (solver) =>
    solver instanceof Inpainting ? solver.estimates() : picture.estimates(solver);
  const run = new Run(
    picture.problem(),
    { ...plain, ...tuned },
    notify,
    (solver) => ({ psnr: picture.psnr(estimates(solver)) }),
    (method) => (smooth && method === "dys" ? smoothSolver(picture, settings) : undefined),
  );

  const fill = new SmoothFill(picture);
  function refine() {
    const [done, levels] = [fill.advance(ROUNDS), fill.estimates()];
    return { rgba: picture.filled(levels), psnr: picture.psnr(levels), done };
  }
  let baseline = refine();

  return {
    advance() {
      // Few steps at a time, so that the filling in can be watched.
      run.advance(smooth ? 2 : 1);
      if (!baseline.done) baseline = refine();
    },
    update() {
      const pictures = run.lanes.map(({ solver }) => picture.filled(estimates(solver)));
      return run.update({ baseline, pictures }, run.done && baseline.done);
    },
    exports: { history: () => run.historyCsv() },
  };
}
