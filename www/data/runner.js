// Drives a run in a worker, and keeps it until its successor has started without error.

import { button } from "../lib/controls.js";
import { fill, h, prefersStillness } from "../lib/dom.js";
import { messageOf } from "../lib/format.js";
import { cancellation, TaskWorker, wasCancelled } from "../lib/worker.js";

/** @import { Lane, Step, Update } from "./run.js" */
/** @typedef {{ doing: string, share?: number }} Progress */

/**
 * @template Snapshot
 * @typedef {object} RunState
 * @property {Lane[]} lanes
 * @property {Map<string, Step[]>} history each method's steps so far
 * @property {Snapshot} snapshot what the run's kind adds, such as its estimates
 * @property {boolean} done
 */

/** Milliseconds between two updates of the page, however fast the steps are. */
const SHORTEST_TURN = 40;

/**
 * Two workers take turns. One holds the run on show. The other reads and checks what is to come
 * next, so a bad file, a bad setting or a lack of memory there costs the reader nothing.
 * @template Snapshot
 */
export class Runner {
  #shown = new TaskWorker("data");
  #next = new TaskWorker("data");
  /** The tasks in the next worker.
   * @type {Set<Promise<unknown>>} */
  #pending = new Set();
  /** Counts the runs asked for, so that only the latest starts. */
  #requests = 0;
  #starting = false;
  /** Why the run on show broke off, if it did. */
  #failure = "";
  #playing = false;
  #stepping = false;
  /** @type {RunState<Snapshot> | undefined} */
  state;
  #draw;

  #text = h("span", { role: "status" });
  #bar = h("progress", { "aria-label": "Progress", hidden: true });
  #cancel = button("Cancel", () => this.#stop());
  #toggle = button("Pause", () => this.toggle());
  /** Says what is going on, with the buttons that stop it. */
  element = h("div.status.row.hint", this.#text, this.#bar, this.#cancel, this.#toggle);

  /**
   * @param {AbortSignal} signal
   * @param {(state: RunState<Snapshot>) => void} draw
   */
  constructor(signal, draw) {
    this.#draw = draw;
    this.#toggle.dataset.control = "play";
    this.#showStatus();
    signal.addEventListener("abort", () => {
      this.#playing = false;
      this.#requests++;
      this.#shown.terminate();
      this.#next.terminate();
    });
  }

  /**
   * Reads a file away from the run on show. A run that is being prepared gives way to it.
   * @template Result
   * @param {string} task
   * @param {unknown} input
   * @returns {Promise<Result>}
   */
  read(task, input) {
    this.#cancelStart();
    return this.#prepare(task, input);
  }

  /**
   * Starts a run once all files are read and, if that succeeds, shows it in place of the last.
   * It rejects as cancelled if a later one is asked for first.
   * @param {string} task
   * @param {unknown} input
   * @param {() => void} [onStart] called just before the new run is first drawn
   */
  async start(task, input, onStart) {
    const request = ++this.#requests;
    this.#cancelStart();
    while (this.#pending.size > 0) {
      await Promise.allSettled(this.#pending);
      // A file that was just read asks for a run of its own.
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (request !== this.#requests) throw cancellation();
    this.#starting = true;
    /** @type {Update<Snapshot>} */
    const update = await this.#prepare(task, input).finally(() => (this.#starting = false));
    this.#failure = "";
    this.#shown.terminate();
    [this.#shown, this.#next] = [this.#next, this.#shown];
    this.#next.run("warmUp").catch(() => {});
    this.state = undefined;
    this.#playing = !prefersStillness();
    onStart?.();
    this.#accept(update);
    this.#play();
  }

  /**
   * One of the CSV files that the run on show exports.
   * @param {string} name
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  csv(name) {
    return this.#shown.run("exportCsv", name);
  }

  toggle() {
    this.#playing = !this.#playing;
    this.#showStatus();
    this.#play();
  }

  /** Cancels what is being prepared or else, since a search cannot be paused, the run on show. */
  #stop() {
    if (this.#pending.size > 0) return this.#next.terminate();
    this.#failure = "Cancelled. Change a setting to run again.";
    this.#shown.terminate();
  }

  #cancelStart() {
    if (this.#starting) this.#next.terminate();
    this.#starting = false;
  }

  /**
   * @template Result
   * @param {string} task
   * @param {unknown} input
   * @returns {Promise<Result>}
   */
  #prepare(task, input) {
    /** @param {Progress} progress */
    const onProgress = (progress) => this.#showStatus(progress);
    onProgress({ doing: "Starting" });
    const result = this.#next.run(task, input, { onProgress }).finally(() => {
      this.#pending.delete(result);
      if (this.#pending.size === 0) this.#showStatus();
    });
    this.#pending.add(result);
    return /** @type {Promise<Result>} */ (result);
  }

  async #play() {
    if (this.#stepping) return;
    this.#stepping = true;
    const state = this.state;
    /** @param {Progress} progress */
    const onProgress = (progress) => this.#pending.size > 0 || this.#showStatus(progress);
    try {
      while (this.#playing && state && this.state === state && !state.done && !this.#failure) {
        const pause = new Promise((resolve) => setTimeout(resolve, SHORTEST_TURN));
        this.#accept(await this.#shown.run("advance", undefined, { onProgress }));
        await pause;
      }
    } catch (error) {
      if (!wasCancelled(error)) this.#failure = `The run stopped: ${messageOf(error)}`;
      if (this.#pending.size === 0) this.#showStatus();
    }
    this.#stepping = false;
    if (this.state !== state) this.#play();
  }

  /** @param {Update<Snapshot>} update */
  #accept({ steps, ...latest }) {
    const state = Object.assign(this.state ?? { history: new Map() }, latest);
    for (const step of steps) {
      if (!state.history.has(step.method)) state.history.set(step.method, []);
      state.history.get(step.method).push(step);
    }
    this.state = state;
    if (this.#pending.size === 0) this.#showStatus();
    this.#draw(state);
  }

  /** @param {Progress} [progress] of what is being prepared */
  #showStatus(progress) {
    const unfinished = this.state !== undefined && !this.state.done && !this.#failure;
    const activity = this.#playing ? "Solving…" : "Paused.";
    const settled = unfinished ? activity : this.#failure || (this.state && "Finished.");
    fill(this.#text, progress ? `${progress.doing}…` : settled);
    this.#bar.hidden = this.#cancel.hidden = !progress;
    if (progress?.share === undefined) this.#bar.removeAttribute("value");
    else this.#bar.value = progress.share;
    this.#toggle.hidden = !unfinished || Boolean(progress);
    fill(this.#toggle, this.#playing ? "Pause" : "Play");
  }
}
