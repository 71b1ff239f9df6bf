// Choosing the ratings file for Table 3.

import { picker } from "../data/picker.js";
import { fill, h } from "../lib/dom.js";
import { formatCount, messageOf } from "../lib/format.js";
import { TaskWorker, wasCancelled } from "../lib/worker.js";
import { checkFileSize } from "../pkg/trisplit.js";
import { cancel, session } from "./session.js";

/** @import { Ratings } from "./session.js" */

/** @param {Ratings} ratings */
function describe({ file, rows, cols, count, baseline, isPapers }) {
  const shape = `${formatCount(count)} ratings in ${formatCount(rows)} × ${formatCount(cols)}`;
  const caveat = isPapers
    ? ""
    : " This is not MovieLens 1M, so the paper’s figures do not apply to it, nothing is marked, and the record is set aside.";
  return `${file.name}: ${shape}. Row and column offsets alone have a held-out RMSE of ${baseline.toFixed(3)}.${caveat}`;
}

/** @param {AbortSignal} signal */
export function ratingsPicker(signal) {
  const summary = h("p.note", { role: "status" });
  const worker = new TaskWorker("reproduce");
  signal.addEventListener("abort", () => worker.terminate());
  const showCurrent = () => fill(summary, session.ratings && describe(session.ratings));

  const chooser = picker({ what: "ratings", onFile });

  /** @param {File} file */
  async function onFile(file) {
    worker.terminate();
    chooser.fail("");
    fill(summary, `Reading ${file.name}…`);
    try {
      checkFileSize(file.size);
      /** @type {Omit<Ratings, "file" | "isPapers">} */
      const read = await worker.run("readRatings", file);
      if (session.run?.part === "table3") cancel();
      const isPapers = session.results.useRatings(read.rows, read.cols, read.count);
      session.ratings = { ...read, file, isPapers };
      session.revision++;
    } catch (error) {
      if (wasCancelled(error)) return;
      chooser.fail(`${file.name} was not loaded: ${messageOf(error)}`);
    }
    worker.terminate();
    showCurrent();
    session.onChange();
  }

  showCurrent();
  return h(
    "div.stack",
    h(
      "p.about",
      "The licence of MovieLens does not let us ship it. To run this table, choose your own copy of ratings.dat. It stays on this device.",
    ),
    chooser,
    summary,
  );
}
