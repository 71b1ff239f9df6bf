// The objective, term by term, and which of the terms a lane uses.

import { fill, h } from "../lib/dom.js";
import { formula } from "./formula.js";

/** @import { Entry } from "./lanes.js" */
/** @import { Run } from "./state.js" */

const ROLES = /** @type {const} */ (["F", "G", "H"]);

/**
 * Each term's formula and name. A `signed` formula stands without a plus before it.
 * @type {Record<Run["problem"], Record<"F" | "G" | "H", { tex: string, name: string, signed?: boolean }>>}
 */
const TERMS = {
  sensing: {
    F: { tex: "leastSquares", name: "fit the data" },
    G: { tex: "l1", name: "be sparse" },
    H: { tex: "minusL2", name: "be sparser", signed: true },
  },
  completion: {
    F: { tex: "observed", name: "fit the entries" },
    G: { tex: "rank", name: "low rank" },
    H: { tex: "ridge", name: "ridge" },
  },
};

export function objective() {
  const element = h("div", {
    class: "objective",
    role: "group",
    "aria-label": "Objective",
    "data-control": "objective",
  });
  let shown = "";

  /** @param {Run} run */
  function show({ problem }) {
    if (problem === shown) return;
    shown = problem;
    const terms = ROLES.flatMap((role) => {
      const { tex, name, signed } = TERMS[problem][role];
      const caption = h("span", { class: "name" }, h("b", {}, role), ` ${name}`);
      return [
        role !== "F" && !signed && formula("plus"),
        h("span", { class: "term", "data-term": role }, formula(tex), caption),
      ];
    });
    fill(element, formula(problem === "sensing" ? "min" : "minMatrix"), terms);
  }

  return { element, show };
}

/**
 * F, G and H, with those that a lane leaves out struck through.
 * @param {Entry} entry
 */
export function termsUsed({ terms }) {
  return h(
    "span",
    { class: "uses", role: "img", "aria-label": `uses ${[...terms].join(", ") || "other terms"}` },
    ROLES.map((role) => h(terms.includes(role) ? "b" : "s", { "data-term": role }, role)),
  );
}
