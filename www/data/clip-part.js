// Outliers: a fit of rank 2 parts a clip's background from what moves across it.

import { stepChart } from "../lib/chart-spec.js";
import { button, checkbox } from "../lib/controls.js";
import { fill, h, prefersStillness } from "../lib/dom.js";
import { figure } from "../lib/figure.js";
import { formatNumber, messageOf } from "../lib/format.js";
import { param } from "../lib/link.js";
import { slider } from "../lib/slider.js";
import { TaskWorker, wasCancelled } from "../lib/worker.js";
import { Clip } from "../pkg/trisplit.js";
import { pictureChart } from "./picture-results.js";
import { binder } from "./settings.js";

/** @import { Report } from "../pkg/trisplit.js" */
/** @import { Part, PartContext } from "./settings.js" */

/** A turn shows the next frame, and takes a step if the fit has one left. */
const TURN_MILLISECONDS = 90;

const FITS = {
  huber: { name: "Huber", color: "dys" },
  squares: { name: "Least squares", color: "drs" },
};
const PANELS = [
  ["The clip", "All that the fit is given."],
  ["Background", "The fit, of rank 2."],
  ["What moves", "Where the two differ."],
];

/** @type {(context: PartContext) => Part} */
export function clipPart({ signal, read, save }) {
  const [width, height, frames] = Clip.shape();
  const values = read({ huber: param.flag(true), seed: param.integer(1) });
  const bound = binder(values, start);
  const worker = new TaskWorker("data");
  signal.addEventListener("abort", () => worker.terminate());
  /** The errors of each fit that has been run on this seed, from step 1.
   * @type {Partial<Record<string, number[]>>} */
  let errors = {};
  let [frame, playing, solving, failure] = [frames / 3, !prefersStillness(), true, ""];
  /** What the next turn owes the reader, even when paused.
   * @type {"start" | "frame" | undefined} */
  let owed = "start";

  const panels = PANELS.map(([title, caption]) => figure({ title, caption, readout: () => null }));
  const chart = figure({ title: "Relative error of the background", aspect: 5 });
  const status = h("span", { role: "status" });
  const play = button("Pause", toggle);
  play.dataset.control = "play";
  const position = slider({
    label: "Frame",
    min: 1,
    max: frames,
    step: 1,
    value: frame + 1,
    onInput(chosen) {
      frame = chosen - 1;
      owed ??= "frame";
    },
  });
  // The frames would otherwise run on under the reader's hand.
  position.element.addEventListener("focusin", () => playing && toggle());

  /** @param {Uint8Array} rgba one picture for each panel */
  function drawFrame(rgba) {
    const size = 4 * width * height;
    panels.forEach((panel, k) => {
      const picture = pictureChart({ width, height }, rgba.subarray(k * size, (k + 1) * size));
      panel.show(picture, PANELS[k][1]);
    });
  }

  function drawStatus() {
    fill(status, failure || (!solving ? "Finished." : playing ? "Solving…" : "Paused."));
    fill(play, playing ? "Pause" : "Play");
  }

  /** @param {Report} report */
  function record(report) {
    const fit = values.huber ? "huber" : "squares";
    errors[fit] = [
      ...(errors[fit] ?? []).slice(0, report.iteration - 1),
      report.relativeError ?? NaN,
    ];
    solving = report.status === "running";
    if (!solving) drawStatus();
    const layers = Object.entries(FITS).flatMap(([key, style]) => {
      const y = errors[key];
      return y ? [{ ...style, x: y.map((_, k) => k + 1), y, width: 2.5 }] : [];
    });
    const latest = layers
      .map(({ name, y }) => `${name}: ${formatNumber(y.at(-1), 2)} at step ${y.length}.`)
      .join(" ");
    chart.show(stepChart({ scale: "log", min: 0.005, max: 0.1 }, layers), latest);
    chart.setCaption(latest);
  }

  function start() {
    save();
    [owed, solving, failure] = ["start", true, ""];
    drawStatus();
  }

  function toggle() {
    playing = !playing;
    drawStatus();
  }

  async function turn() {
    const isDue = playing && !failure && !element.hidden && !document.hidden;
    if (!isDue && !owed) return;
    if (!owed) frame = (frame + 1) % frames;
    if (playing) position.set(frame + 1);
    const fresh = owed === "start" ? values : undefined;
    owed = undefined;
    /** @type {{ report?: Report, rgba: Uint8Array }} */
    const { report, rgba } = await worker.run("clipTurn", { fresh, step: isDue && solving, frame });
    if (owed === "start") return;
    if (report) record(report);
    drawFrame(rgba);
  }

  async function loop() {
    while (!signal.aborted) {
      const pause = new Promise((resolve) => setTimeout(resolve, TURN_MILLISECONDS));
      await turn().catch((error) => {
        if (!wasCancelled(error)) failure = `The run stopped: ${messageOf(error)}`;
        drawStatus();
      });
      await pause;
    }
  }

  const settings = h(
    "section.card.stack.settings",
    { "data-control": "settings" },
    h(
      "p.hint",
      "Each frame of this generated clip is a column of a matrix. The waterfront in its changing mist has rank 2, and the balloon is a patch of outliers.",
    ),
    checkbox({
      label: "Huber’s loss as F",
      hint: "It caps the pull of an outlier. Without it F is least squares, and the fit is the truncated SVD, which the balloon stains.",
      ...bound("huber"),
    }),
    position,
    button("New clip", () => {
      values.seed = Math.floor(1e6 * Math.random());
      errors = {};
      start();
    }),
  );
  const results = h(
    "div.stack.results",
    h("div.status.row.hint", status, play),
    h("div.card.columns.gallery.clip", panels),
    h("div.card.wide", chart),
  );
  results.style.setProperty("--shape", String(width / height));
  const element = h("div.part", settings, results);

  // Once the view knows this part, which `start` saves to the address.
  queueMicrotask(() => {
    start();
    loop();
  });
  return { element, values, toggle };
}
