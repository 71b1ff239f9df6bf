// The latest run: how far it is, what it is working on, and what failed.

import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { counted, formatCount, formatDuration } from "../lib/format.js";
import { PARTS } from "./parts.js";
import { cancel, isRunning, session } from "./session.js";
import { describeTrial } from "./trial.js";

/** @import { Run } from "./session.js" */

const FAILURES_SHOWN = 3;
const ACTIVE_SHOWN = 4;

/** @param {number} bytes */
export function formatBytes(bytes) {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** @param {Run} run */
function describeRun({ part, pool, started, ended }) {
  const count = `${formatCount(pool.finished)} of ${formatCount(pool.total)} trials`;
  const time = formatDuration((ended ?? performance.now()) - started);
  const workers = counted(pool.size, "worker");
  if (ended === undefined)
    return `Running ${PARTS[part].tab}: ${count} after ${time} on ${workers}.`;
  const ending = pool.cancelled
    ? "Cancelled"
    : pool.finished === pool.total
      ? "Finished"
      : "Stopped";
  const memory =
    pool.peakBytes > 0 ? `, with at most ${formatBytes(pool.peakBytes)} of wasm memory each` : "";
  return `${ending} ${PARTS[part].tab}: ${count} in ${time} on ${workers}${memory}.`;
}

/** @param {Run["pool"]["failures"]} failures */
function describeFailures(failures) {
  if (failures.length === 0) return "";
  const shown = failures
    .slice(0, FAILURES_SHOWN)
    .map(({ trial, message }) => `${describeTrial(trial)}: ${message}`);
  const count = failures.length === 1 ? "One trial" : `${failures.length} trials`;
  return `${count} could not finish. ${shown.join(" ")} Finished cells are kept, and running again retries the rest. Fewer workers need less memory.`;
}

/** @param {() => void} afterRun called when the run ends while its Cancel button has the focus */
export function progressPanel(afterRun) {
  const bar = h("progress", { "aria-label": "Trials finished" });
  const stop = button("Cancel", cancel);
  const line = h("p.summary");
  const active = h("p.hint.active");
  // Only the end of a run is announced: its progress changes too often.
  const spoken = h("p.visually-hidden", { role: "status" });
  const failures = h("p.note.bad", { role: "alert" });
  const moving = h("div.moving", bar, stop);
  const element = h("div.progress", moving, line, active, spoken, failures);

  function update() {
    const { run } = session;
    element.hidden = !run;
    if (!run) return;
    const { pool } = run;
    if (isRunning() && moving.hidden) {
      moving.hidden = false;
      if (!run.isAutomatic) stop.focus({ preventScroll: true });
    } else if (!isRunning() && document.activeElement === stop) afterRun();
    moving.hidden = active.hidden = !isRunning();
    bar.max = pool.total;
    bar.value = pool.finished + pool.failures.length;
    fill(line, describeRun(run));
    fill(spoken, isRunning() ? "" : describeRun(run));
    const trials = [...pool.active].slice(0, ACTIVE_SHOWN);
    fill(
      active,
      trials
        .map(
          ([trial, steps]) => describeTrial(trial) + (steps ? `, step ${formatCount(steps)}` : ""),
        )
        .join(" · "),
    );
    fill(failures, describeFailures(pool.failures));
  }
  moving.hidden = !isRunning();
  return { element, update };
}
