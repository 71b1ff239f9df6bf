// The controls that make the problem.

import { checkbox, segmented } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { formatCount } from "../lib/format.js";
import { slider } from "../lib/slider.js";
import { usualRun } from "./state.js";

/** @import { Form } from "./form.js" */
/** @import { Setup } from "./session.js" */
/** @import { Kind, Run } from "./state.js" */

/** @param {Run} run */
const isGenerated = (run) => !run.own;
/** @param {Run} run */
const isSensing = (run) => isGenerated(run) && run.problem === "sensing";
/** @param {Run} run */
const isCompletion = (run) => isGenerated(run) && run.problem === "completion";

/**
 * @param {Form} form
 * @param {() => Run} currentRun
 */
export function kindSwitch(form, currentRun) {
  const element = form.add(
    (apply) =>
      segmented({
        label: "Problem",
        hideLabel: true,
        value: "sensing",
        options: [
          { value: "sensing", label: "Signal", gloss: "sparse" },
          { value: "completion", label: "Matrix", gloss: "low rank" },
        ],
        /** @param {Kind | "own"} kind */
        onChange: (kind) =>
          kind === "own" || apply({ ...usualRun(kind), preset: currentRun().preset }),
      }),
    (run) => (run.own ? "own" : run.problem),
  );
  element.dataset.control = "kind";
  return element;
}

/** @param {Form} form */
export function problemControls(form) {
  /**
   * Typed values may pass a slider's ends: the library knows what is possible.
   * @param {"sparsity" | "rank" | "ratio"} key
   * @param {{ label: string, min: number, max: number, step: number }} options
   * @param {(run: Run) => boolean} applies
   */
  const sliding = (key, options, applies) =>
    form.add(
      (apply) =>
        slider({
          ...options,
          value: options.min,
          open: true,
          onChange: (value) => apply({ [key]: value }),
        }),
      (run) => run[key],
      applies,
    );

  const facts = h("p.hint");
  const element = h(
    "section",
    { "data-control": "problem" },
    h("h2", "Problem"),
    sliding("sparsity", { label: "Spikes s", min: 1, max: 40, step: 1 }, isSensing),
    form.number("rows", { label: "Measurements m", integer: true }, isSensing),
    form.number("cols", { label: "Signal length n", integer: true }, isSensing),
    form.add(
      (apply) =>
        checkbox({
          label: "A Gaussian matrix, not cosines",
          value: false,
          onChange: (on) => apply({ gaussian: on || undefined }),
        }),
      (run) => Boolean(run.gaussian),
      isSensing,
    ),
    form.number("refinement", { label: "Refinement F" }, (run) => isSensing(run) && !run.gaussian),
    form.number(
      "separation",
      { label: "Least separation", integer: true, placeholder: "auto" },
      isSensing,
    ),
    sliding("rank", { label: "Rank r", min: 1, max: 20, step: 1 }, isCompletion),
    sliding("ratio", { label: "Share observed p", min: 0.01, max: 1, step: 0.01 }, isCompletion),
    form.number("rows", { label: "Rows", integer: true }, isCompletion),
    form.number("cols", { label: "Columns", integer: true }, isCompletion),
    form.add(
      (apply) =>
        checkbox({
          label: "A tartan, not Gaussian factors",
          value: false,
          onChange: (on) => apply({ tartan: on || undefined, condition: undefined }),
        }),
      (run) => Boolean(run.tartan),
      isCompletion,
    ),
    form.number(
      "condition",
      { label: "Condition number", placeholder: "as drawn" },
      (run) => isCompletion(run) && !run.tartan,
    ),
    form.number("noise", { label: "Noise σ" }),
    form.number("seed", { label: "Seed", integer: true }, isGenerated),
    facts,
  );

  /**
   * @param {Run} run
   * @param {Setup} setup
   */
  function show(run, { coherence, observedCount }) {
    if (coherence !== undefined)
      fill(
        facts,
        `Coherence ${coherence.toFixed(4)}: the cosine between the two most alike columns of A.`,
      );
    else
      fill(
        facts,
        `${formatCount(observedCount)} ${run.problem === "sensing" ? "measurements" : "entries are observed"}.`,
      );
  }

  return { element, show };
}
