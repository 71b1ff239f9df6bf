// The step-size slider, and what the descent lemmas say about the step on show.

import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { slider } from "../lib/slider.js";

/** @import { Mark } from "../lib/slider.js" */
/** @import { Form } from "./form.js" */
/** @import { Entrant } from "./lanes.js" */
/** @import { LaneState } from "./session.js" */
/** @import { Run } from "./state.js" */

/** The paper runs its experiments at this multiple of γ₀. */
const PAPER_MULTIPLE = 1e6;
/** The ends of the slider, in multiples of γ₀. */
const RANGE = [1 / 30, 1e7];

/**
 * What is proved of a lane's latest step: in a word or two, and in a sentence.
 * @param {LaneState} lane
 * @returns {{ short: string, tone?: string, long: string }}
 */
export function coverOf({ report: { cover, gamma }, settings }) {
  const { threshold = 0, sharpThreshold = 0, smoothness } = settings;
  if (cover === "not-applicable") {
    return { short: "does not apply", long: "No descent lemma is about this method." };
  }
  if (cover === "accelerated") {
    const long = "Our accelerations are outside both lemmas. Move γ to run the plain iteration.";
    return { short: "no: accelerated", tone: "warn", long };
  }
  if (gamma >= Math.max(threshold, sharpThreshold)) {
    const long = "γ is not below 1/(L + β): no lemma holds, and Θ may rise.";
    return { short: "no: γ too large", tone: "warn", long };
  }
  // Only the proven preset's `cover` speaks of the sharper lemma.
  const hasKink =
    cover === "above-threshold"
      ? settings.rank === undefined && smoothness?.beta && settings.lambda > 0
      : cover.endsWith("away-from-zero");
  const [short, claim] =
    gamma < threshold
      ? ["the paper’s", "γ < γ₀: by the paper’s Lemma 3.3"]
      : ["the sharper one", "γ < 1/(L + β): by a lemma sharper than the paper’s"];
  const long = `${claim}, Θ cannot rise${hasKink ? " while ‖y‖ ≥ λ" : ""}.`;
  return { short: short + (hasKink ? ", away from 0" : ""), tone: "good", long };
}

/** @param {Form} form */
export function gammaControl(form) {
  /** @type {(patch: Partial<Run>, draft?: boolean) => void} */
  const change = (patch, draft) => form.change(patch, { fail: control.fail, draft });
  /** The γ in the box, and whether the reader is in the middle of choosing another. */
  let [shown, isHeld] = [NaN, false];

  const control = slider({
    label: "Step size γ",
    min: 1e-3,
    max: 1e6,
    value: 1,
    log: true,
    open: true,
    onInput: (gamma) => change({ gamma }, true),
    onChange: (gamma) => change({ gamma }),
  });
  control.element.addEventListener("input", () => (isHeld = true));
  for (const type of ["change", "focusout"]) {
    control.element.addEventListener(type, () => (isHeld = false));
  }
  const release = button("Back to the preset’s γ", () => change({ gamma: undefined }), {
    look: "quiet",
    icon: "reset",
    hideLabel: true,
    title: "Back to the preset’s γ",
  });
  // The box follows the run, not the settings, which say only where γ starts.
  /** @param {number | undefined} given */
  function set(given) {
    release.hidden = given === undefined;
    shown = NaN;
  }
  const field = form.field("gamma", () => ({ ...control, set }));
  const verdict = h("p.verdict");
  let marked = "";

  /** @param {Entrant} lead */
  function update({ lane }) {
    const { threshold, sharpThreshold } = lane.settings;
    if (marked !== String([threshold, sharpThreshold])) {
      marked = String([threshold, sharpThreshold]);
      const unit = Math.min(threshold ?? 0.1, 1e90);
      /** @type {Mark[]} */
      const marks = [
        { value: threshold ?? NaN, label: "γ₀", side: "left" },
        { value: sharpThreshold ?? NaN, label: "1/(L + β)", side: "right" },
        { value: PAPER_MULTIPLE * (threshold ?? NaN), label: "10⁶γ₀ (paper)", side: "left" },
      ];
      control.setMarks(marks);
      control.setRange(RANGE[0] * unit, RANGE[1] * unit);
    }
    if (lane.report.gamma !== shown && !isHeld) control.set((shown = lane.report.gamma));
    const { tone = "", long } = coverOf(lane);
    verdict.className = `verdict ${tone}`;
    fill(verdict, long);
  }

  return {
    element: h("div.gamma", { "data-control": "gamma" }, field, release, verdict),
    update,
  };
}
