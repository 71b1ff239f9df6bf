import { h, math } from "../lib/dom.js";

/**
 * A formula of formulas.json, or an update rule. It fills in once loaded, so that the first frame
 * waits for neither the formulas nor their fonts.
 * @param {string} name
 */
export function formula(name) {
  const place = h("span");
  requestAnimationFrame(async () => {
    const { default: formulas } = await import("../pkg/formulas/race.js");
    place.replaceWith(math(formulas[name]));
  });
  return place;
}
