// Part 5's last figure and its answer: the Lasso and DYS on the same signal.

import { button, numberField } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { figure } from "../../lib/figure.js";
import { formatNumber } from "../../lib/format.js";
import { slider } from "../../lib/slider.js";
import { table } from "../../lib/table.js";
import { p, panel, showMe } from "../layout.js";
import { RANGES } from "../state.js";

/** @import { GuideDuel, GuideSignal } from "../../pkg/trisplit.js" */
/** @import { ChartSpec, LayerSpec } from "../../lib/chart-spec.js" */
/** @import { Content } from "../../lib/dom.js" */
/** @import { Part } from "../part.js" */

/** The close-up shows this many places on each side of its spike. */
const CLOSE = 4.5;
/** `aside` keeps the two stems at one place apart in the close-up. */
const RIVALS = /** @type {const} */ ([
  { key: "lasso", color: "admm", label: "Lasso", title: "The Lasso, by ADMM", aside: -0.12 },
  { key: "dys", color: "dys", label: "DYS", title: "ℓ1 − ℓ2, by DYS", aside: 0 },
]);

export const PROBLEM_KEYS = /** @type {const} */ (["refinement5", "sparsity5", "seed5"]);

/** @param {Part} part */
export function problemOf({ values }) {
  return { refinement: values.refinement5, sparsity: values.sparsity5, seed: values.seed5 };
}

/** @type {(duel: GuideDuel, size: number) => LayerSpec} */
const rings = ({ truth }, size) => ({
  kind: "points",
  ...truth.spikes,
  marker: "ring",
  size,
  name: "truth",
});

/**
 * @param {GuideDuel} duel
 * @returns {ChartSpec}
 */
function closeUp(duel) {
  /** @type {(signal: GuideSignal, aside?: number) => { x: number[], y: number[] }} */
  function near({ spikes: { x, y } }, aside = 0) {
    /** @type {(value: number, index: number) => boolean} */
    const shown = (_, index) => Math.abs(x[index] - duel.focus) < CLOSE;
    return { x: x.filter(shown).map((place) => place + aside), y: y.filter(shown) };
  }
  /** @type {LayerSpec[]} */
  const layers = [{ ...rings(duel, 7), ...near(duel.truth) }];
  for (const { key, color, label, aside } of RIVALS) {
    layers.push({ kind: "stems", ...near(duel[key], aside), color, size: 4, name: label });
  }
  const x = { label: "place", integer: true, min: duel.focus - CLOSE, max: duel.focus + CLOSE };
  return { x, y: {}, layers };
}

/** @param {GuideSignal} signal */
const verdictOf = ({ recovered }) => (recovered ? "recovers the signal" : "misses it");

/** @param {Part} part */
export function duelPanel(part) {
  const charts = RIVALS.map(({ title }) => figure({ title }));
  const detail = figure({ title: "The Lasso’s worst spike" });
  const scores = table({
    caption: "The truth and the two answers",
    columns: ["Signal", "Error", "Nonzeros", "ℓ1", "ℓ1 − ℓ2"].map((label, index) => ({
      label,
      numeric: index > 0,
    })),
    rows: ["Truth", ...RIVALS.map(({ label }) => label)].map((label) => [label]),
  });
  const spikes = part.control("sparsity5", ({ onChange }) =>
    slider({ label: "Spikes", step: 1, ...RANGES.sparsity, onChange }),
  );
  const refinement = part.control("refinement5", ({ onChange }) =>
    slider({ label: "Refinement F", step: 1, min: 1, max: part.lesson.maxRefinement, onChange }),
  );
  const seed = part.control("seed5", (wiring) =>
    numberField({ label: "Seed", integer: true, ...RANGES.seed, ...wiring }),
  );
  const next = button("Next seed", () => part.set({ seed5: (part.values.seed5 + 1) >>> 0 }));
  const controls = [spikes, refinement, h("div.seeds", seed, next)];

  const contents = { figures: [...charts, detail], look: "strips", controls, under: scores };
  return panel(part, [...PROBLEM_KEYS], contents, async () => {
    const duel = await part.compute("duel", problemOf(part));
    const { truth, lasso, dys } = duel;
    const reach =
      1.1 * Math.max(...[truth, lasso, dys].flatMap((each) => each.spikes.y.map(Math.abs)));
    RIVALS.forEach(({ key, color, label }, index) =>
      charts[index].show(
        {
          x: { label: "place", min: 0, max: part.lesson.sensingSize[1] },
          y: { min: -reach, max: reach },
          layers: [
            rings(duel, 4.5),
            { kind: "stems", ...duel[key].spikes, color, width: 1.25, size: 2, name: label },
          ],
          legend: false,
        },
        `${duel[key].spikes.x.length} nonzeros for ${truth.spikes.x.length} true spikes, with a relative error of ${formatNumber(duel[key].error, 2)}.`,
      ),
    );
    detail.show(closeUp(duel), `Both answers near the true spike at place ${duel.focus}.`);
    /** @type {(label: string, signal: GuideSignal) => Content[]} */
    const row = (label, { error, spikes, l1, difference }) => [
      label,
      formatNumber(error, 2),
      spikes.x.length,
      l1.toFixed(2),
      difference.toFixed(2),
    ];
    scores.setRows([row("Truth", truth), row("Lasso", lasso), row("DYS", dys)]);
    return `The paper counts a relative error below ${formatNumber(part.lesson.success)} as a success. By that rule the Lasso ${verdictOf(lasso)}, and DYS ${verdictOf(dys)}.`;
  });
}

/**
 * The answer: both methods on a run of seeds.
 * @param {Part} part
 * @param {HTMLElement} duel
 * @param {(content: Content) => void} say
 */
export async function tally(part, duel, say) {
  const { refinement, sparsity, trials, success } = part.lesson;
  const results = [];
  for (let seed = 1; seed <= trials; seed++) {
    say(h("p.hint", `Running seed ${seed} of ${trials}…`));
    results.push({ seed, ...(await part.compute("duel", { refinement, sparsity, seed })) });
  }
  const [dys, lasso] = [
    results.filter((result) => result.dys.recovered),
    results.filter((result) => result.lasso.recovered),
  ];
  const close = results.filter(({ dys }) => !dys.recovered && dys.error < 10 * success);
  const worst = results.reduce((a, b) => (b.dys.error > a.dys.error ? b : a));
  const patch = { refinement5: refinement, sparsity5: sparsity, seed5: worst.seed };
  return [
    p`No. On seeds 1 to ${trials}, DYS succeeds on ${dys.length} and the Lasso on ${lasso.length}.
    On ${close.length} more, DYS stops within ten times the allowed error. But on seed ${worst.seed}
    it ends with an error of ${formatNumber(worst.dys.error, 2)}, at a signal that costs more than
    the truth. This time the penalty is right and the search has failed: that is the price of a
    nonconvex problem.`,
    showMe(part, `Show seed ${worst.seed}`, patch, duel),
  ];
}
