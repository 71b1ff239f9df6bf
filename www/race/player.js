// The frame loop: it draws what is waiting, then steps the race with the time that is left.

import { wasCancelled } from "../lib/worker.js";

/** @import { Runner } from "./runner.js" */
/** @import { Snapshot } from "./session.js" */

/** Milliseconds of a frame: for drawing, for everything, and the least that stepping gets. */
const BUDGET = { drawing: 5, frame: 8, stepping: 1.5 };
/** A worker reports back after this many milliseconds. */
const WORKER_BUDGET = 25;
/** A frame that comes later than this many seconds does not make up for lost time. */
const LONGEST_FRAME = 0.1;
/** On its way to a chosen step, the race is drawn only this often, in milliseconds. */
const GLIMPSE = 250;
const LAST_STEP = 1e9;

/**
 * Steps a second when no speed is chosen. The pace grows with the step count, so that runs of fifty
 * steps and of fifty thousand both unfold in some seconds.
 * @param {number} step
 */
const naturalPace = (step) => Math.max(15, 0.8 * step);

export class Player {
  playing = false;
  /** @type {number | undefined} steps a second */
  speed;
  /** @type {Snapshot | undefined} */
  snapshot;
  /** The step that is wanted. It has a fraction while playing. */
  #position = 0;
  /** @type {Runner | undefined} */
  #runner;
  /** @type {Map<unknown, () => void>} the longest waiting first */
  #drawings = new Map();
  #frame = 0;
  #lastTime = 0;
  #shownAt = 0;
  #waiting = false;
  /** Paused while a worker was stepping: its answer is where the pause falls. */
  #coasting = false;
  /** Counts runs, so that an answer about an earlier one is ignored. */
  #epoch = 0;
  #listener;

  /**
   * @param {object} listener
   * @param {() => void} listener.onSnapshot
   * @param {() => void} listener.onRest a pause has fallen later than it was asked for
   * @param {(error: unknown) => void} listener.onError
   */
  constructor(listener) {
    this.#listener = listener;
  }

  get target() {
    return Math.floor(this.#position);
  }

  /** Whether the step on show is the one that is wanted, or the last one before it. */
  get arrived() {
    const shown = this.snapshot;
    return (
      shown !== undefined &&
      (shown.step === this.target || (shown.finished && shown.step < this.target))
    );
  }

  /**
   * Takes on a new run, from the start if playing and otherwise at the same step.
   * @param {Runner} runner
   */
  load(runner) {
    this.#epoch++;
    [this.#runner, this.snapshot, this.#waiting] = [runner, undefined, false];
    this.#drawings.clear();
    this.goTo(this.playing ? 0 : this.target);
  }

  /** @param {number} step */
  goTo(step) {
    this.#coasting = false;
    this.#position = Math.min(LAST_STEP, Math.max(0, step));
    this.#wake();
  }

  play() {
    this.playing = true;
    this.goTo(this.snapshot?.finished ? 0 : this.target);
  }

  pause() {
    if (this.playing) {
      this.#position = this.snapshot?.step ?? 0;
      this.#coasting = this.#waiting;
    }
    this.playing = false;
  }

  /**
   * Runs `drawing` in a frame that has time for it, unless another comes under the same key first.
   * @param {unknown} key
   * @param {() => void} drawing
   */
  schedule = (key, drawing) => {
    this.#drawings.set(key, drawing);
    this.#wake();
  };

  close() {
    this.#epoch++;
    this.#runner = undefined;
    this.#drawings.clear();
    cancelAnimationFrame(this.#frame);
  }

  #wake() {
    this.#frame ||= requestAnimationFrame((time) => this.#tick(time));
  }

  /** @param {number} time */
  #tick(time) {
    const start = performance.now();
    this.#frame = 0;
    for (const [key, drawing] of this.#drawings) {
      this.#drawings.delete(key);
      drawing();
      if (performance.now() - start > BUDGET.drawing) break;
    }

    const seconds = Math.min(LONGEST_FRAME, (time - this.#lastTime) / 1000);
    this.#lastTime = time;
    const moving =
      this.playing && this.#runner && this.snapshot && !(this.snapshot.finished && this.arrived);
    if (moving && this.snapshot) {
      // When the solvers cannot keep up, the wanted step waits for them.
      const pace = this.speed ?? naturalPace(this.target);
      const lead = this.snapshot.step + 1 + pace * LONGEST_FRAME;
      this.#position = Math.min(LAST_STEP, lead, this.#position + pace * seconds);
    }
    // On the page, a snapshot that would overtake one not yet drawn is not worth its time.
    const hasTime = this.#drawings.size === 0 || this.#runner?.inWorker;
    if (!this.arrived && !this.#waiting && hasTime) {
      this.#seek(Math.max(BUDGET.stepping, BUDGET.frame - (performance.now() - start)));
    }
    if (moving || this.#drawings.size > 0) this.#wake();
  }

  /** @param {number} budget */
  async #seek(budget) {
    const [runner, epoch] = [this.#runner, this.#epoch];
    if (!runner) return;
    this.#waiting = true;
    try {
      const snapshot = await runner.seek(this.target, runner.inWorker ? WORKER_BUDGET : budget);
      if (epoch !== this.#epoch) return;
      [this.snapshot, this.#waiting] = [snapshot, false];
      if (snapshot.finished && this.playing)
        this.#position = Math.min(this.#position, snapshot.step);
      if (this.#coasting) {
        this.goTo(snapshot.step);
        this.#listener.onRest();
      }
      if (this.playing || this.arrived || performance.now() - this.#shownAt > GLIMPSE) {
        this.#shownAt = performance.now();
        this.#listener.onSnapshot();
      }
      this.#wake();
    } catch (error) {
      if (epoch !== this.#epoch || wasCancelled(error)) return;
      runner.close();
      [this.#runner, this.playing, this.#waiting] = [undefined, false, false];
      this.#listener.onError(error);
    }
  }
}
