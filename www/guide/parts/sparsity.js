// Part 5: why ℓ1 − ℓ2 beats ℓ1 on coherent columns.

import { h } from "../../lib/dom.js";
import { figure } from "../../lib/figure.js";
import { formatNumber } from "../../lib/format.js";
import { slider } from "../../lib/slider.js";
import { Guide } from "../../pkg/trisplit.js";
import { claim, formula, p, panel, question, toRace } from "../layout.js";
import { inPlane, through } from "../plane.js";
import { sensingRace } from "../races.js";
import { RANGES } from "../state.js";
import { duelPanel, PROBLEM_KEYS, problemOf, tally } from "./duel.js";

/** @import { GuideColumns } from "../../pkg/trisplit.js" */
/** @import { Part } from "../part.js" */

/** @param {Part} part */
export function sparsity(part) {
  const { lesson } = part;
  const [rows, cols] = lesson.sensingSize;
  const duel = duelPanel(part);
  return [
    claim(
      [
        p`To recover a signal of a few spikes from too few measurements $measurements$, let a
        penalty choose among all the signals that fit. The Lasso’s penalty is $l1$. The paper’s is`,
        formula("penalty"),
        p`Suppose two columns of $A$ are equal. Then the data fix only a sum, say $line$. A whole
        edge of the ℓ1 diamond lies on that line, so ℓ1 charges no more for smearing a spike over
        both columns than for keeping it whole.`,
        p`*Slide* $alpha$. As the ℓ2 norm is taken away, the diamond’s sides cave in and its corners
        run out along the axes. At
        $alphaOne$ a single spike is free, and an even split costs
        ${formatNumber(Guide.penalty(1).split, 2)}.`,
      ],
      penaltyPanel(part),
    ),
    claim(
      [
        h("h3", "Columns that look alike"),
        p`The paper’s matrix comes close to that. Column $j$ samples a cosine at $m$ random points $xi$,`,
        formula("column"),
        p`Here $F$ is a number, the *refinement*. The larger it is, the less the frequency changes
        from one column to the next. The *coherence*, the largest cosine of the angle between two
        columns, climbs towards 1.`,
      ],
      coherencePanel(part),
    ),
    claim(
      [
        h("h3", "A signal that the Lasso gets wrong"),
        p`Take ${lesson.sparsity} spikes among ${cols} places and ${rows} measurements, with the
        paper’s settings. On seed ${lesson.sensingSeed}, both methods fit the data. The Lasso smears
        spikes over their neighbours, and DYS on ℓ1 − ℓ2 recovers them.`,
        p`The fault lies with the penalty, not the solver: the Lasso’s answer has a *smaller* ℓ1
        norm than the truth. Measured by ℓ1 − ℓ2, the truth is the cheaper of the two.`,
        toRace(
          part,
          "Race the two on this signal",
          () => ({ ...sensingRace(lesson), ...problemOf(part), methods: ["dys", "admm"] }),
          [...PROBLEM_KEYS],
        ),
      ],
      duel,
    ),
    question(part, "We chose that seed. Try some others: does DYS always succeed?", (say) =>
      tally(part, duel, say),
    ),
  ];
}

/** @param {Part} part */
function penaltyPanel(part) {
  const levels = figure({ title: "Level sets of the penalty", aspect: 1.25 });
  levels.element.classList.add("drawing");
  const along = figure({ title: "The penalty along the line", aspect: 1.25 });
  const marks = [
    { value: 0, label: "ℓ1" },
    { value: 1, label: "ℓ1−ℓ2" },
  ];
  const weight = part.control("alpha5", (wiring) =>
    slider({ label: "Weight α of the ℓ2 norm", step: 0.01, marks, ...RANGES.alpha, ...wiring }),
  );
  const lasso = Guide.penalty(0);

  return panel(part, ["alpha5"], { figures: [levels, along], controls: [weight] }, () => {
    const penalty = Guide.penalty(part.values.alpha5);
    const [left, right] = penalty.window;
    const { spike, split } = penalty;
    const summary = `One spike costs ${formatNumber(spike, 2)}, and an even split ${formatNumber(split, 2)}.`;
    const whole = { kind: /** @type {const} */ ("points"), size: 5, name: "one spike" };
    const smeared = {
      ...whole,
      color: "positive",
      marker: /** @type {const} */ ("diamond"),
      name: "even split",
    };
    levels.show(
      inPlane(penalty.window, [
        { ...penalty.contours, color: "faint", width: 1, opacity: 0.55 },
        { ...through([left, 1 - left], [right, 1 - right]), width: 1.25, name: "fits the data" },
        { ...lasso.through, color: "admm", width: 2.5, dash: "dashed" },
        { ...penalty.through, color: "dys", width: 2.5 },
        { ...whole, ...through([1, 0], [0, 1]) },
        { ...smeared, ...through([0.5, 0.5]) },
      ]),
      summary,
    );
    along.show(
      {
        x: { label: "x₂, with x₁ = 1 − x₂" },
        y: { label: "penalty", min: -0.06, max: 1.5 },
        layers: [
          { ...penalty.along, color: "dys", width: 2.5, name: "your α" },
          { ...lasso.along, color: "admm", dash: "dashed", name: "ℓ1" },
          { ...whole, name: "", x: [0, 1], y: [spike, spike] },
          { ...smeared, name: "", x: [0.5], y: [split] },
        ],
      },
      summary,
    );
    return summary;
  });
}

/** @param {Part} part */
function coherencePanel(part) {
  const likeness = figure({ title: "One column against its neighbours", aspect: 1.35 });
  const coherence = figure({ title: "Coherence as F grows", aspect: 1.35 });
  const { refinement: papers, maxRefinement: max } = part.lesson;
  const marks = [{ value: papers, label: "paper" }];
  const control = part.control("refinement5", (wiring) =>
    slider({ label: "Refinement F", min: 1, max, step: 1, marks, ...wiring }),
  );
  const refinements = Array.from({ length: max }, (_, index) => index + 1);
  /** @type {Promise<GuideColumns[]> | undefined} */
  let computed;

  const contents = { figures: [likeness, coherence], controls: [control] };
  return panel(part, ["refinement5"], contents, async () => {
    const seed = part.lesson.sensingSeed;
    const matrices = await (computed ??= Promise.all(
      refinements.map((refinement) => part.compute("columns", { refinement, seed })),
    ));
    const refinement = part.values.refinement5;
    const chosen = matrices[refinement - 1];
    const next = chosen.likeness.y[chosen.likeness.x.indexOf(1)];
    const summary = `At F = ${refinement} the middle column has a cosine of ${formatNumber(next)} with the next, and the coherence is ${formatNumber(chosen.coherence, 4)}.`;
    likeness.show(
      {
        x: { label: "columns away", integer: true },
        y: { label: "cosine", min: -0.5, max: 1.05 },
        legend: false,
        layers: [
          { kind: "stems", ...chosen.likeness, color: "accent", width: 1, size: 2, name: "cosine" },
        ],
      },
      summary,
    );
    const curve = { x: refinements, y: matrices.map((matrix) => matrix.coherence) };
    coherence.show(
      {
        x: { label: "refinement F", integer: true },
        y: { label: "coherence", min: 0, max: 1.05 },
        legend: false,
        layers: [
          { ...curve, name: "coherence" },
          { kind: "points", x: [refinement], y: [chosen.coherence], color: "accent", size: 5 },
        ],
      },
      summary,
    );
    return [summary, refinement === papers && " The paper reports above 0.99."];
  });
}
