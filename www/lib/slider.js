import { numberField } from "./controls.js";
import { fill, h } from "./dom.js";
import { formatNumber } from "./format.js";

/** @import { Field } from "./controls.js" */
/** @import { Content } from "./dom.js" */
/** @typedef {{ value: number, label: string, side?: "left" | "right" }} Mark `side` sets the label off its tick */

/** The stops on a slider that has no step of its own. */
const STOPS = 200;

/**
 * A slider with a box for the exact value. A click on a mark goes to its value.
 * @param {object} options
 * @param {Content} options.label
 * @param {number} options.min
 * @param {number} options.max
 * @param {number} [options.value]
 * @param {number} [options.step] for a linear slider; 1 makes it take whole numbers only
 * @param {boolean} [options.log]
 * @param {boolean} [options.open] lets typed values pass the ends, for the caller to check
 * @param {Mark[]} [options.marks]
 * @param {Content} [options.hint]
 * @param {(value: number) => void} [options.onInput] on every change, also in the middle of a drag
 * @param {(value: number) => void} [options.onChange] when a change is finished
 * @returns {Field<number> & { setMarks: (marks: Mark[]) => void, setRange: (min: number, max: number) => void }}
 */
export function slider(options) {
  const { label, hint, step, log, open, onInput, onChange } = options;
  let { min, max, value = min, marks = [] } = options;
  const spread = log ? Math.log : Number;
  const stops = () => (step && !log ? Math.round((max - min) / step) : STOPS);
  /** @param {number} at */
  const shareOf = (at) => (spread(at) - spread(min)) / (spread(max) - spread(min));
  /** @param {number} share */
  function valueAt(share) {
    const exact = log ? min * (max / min) ** share : min + share * (max - min);
    const tidy = Number(
      (step ? Math.round(exact / step) * step : exact).toPrecision(step ? 12 : 3),
    );
    return Math.min(max, Math.max(min, tidy));
  }

  const box = numberField({
    label,
    hint,
    integer: step === 1,
    onChange: choose,
    ...(open ? {} : { min, max }),
  });
  const range = h("input", { type: "range", min: 0, "aria-labelledby": box.caption.id });
  const markRow = h("div.marks");
  box.input.after(h("div.track", range, markRow));

  range.addEventListener("input", () => {
    show(valueAt(range.valueAsNumber / stops()));
    onInput?.(value);
  });
  range.addEventListener("change", () => onChange?.(value));

  /** @param {number} shown */
  function show(shown) {
    value = shown;
    box.set(step ? shown : Number(shown.toPrecision(shown >= 1e4 && shown < 1e5 ? 5 : 4)));
    range.setAttribute("aria-valuetext", formatNumber(shown, 4));
  }

  /** @param {number} shown */
  function set(shown) {
    show(shown);
    range.max = String(stops());
    // A thumb that already stands for this value stays, or rounding could hold it back.
    if (valueAt(range.valueAsNumber / stops()) !== shown) {
      range.value = String(Math.round(Math.min(1, Math.max(0, shareOf(shown) || 0)) * stops()));
    }
  }

  /** @param {number} chosen */
  function choose(chosen) {
    set(chosen);
    onInput?.(chosen);
    onChange?.(chosen);
  }

  let drawnMarks = "";

  /** @param {Mark[]} shown */
  function setMarks(shown) {
    marks = shown;
    // Rebuilding the same marks would take the focus from the one just pressed.
    const key = JSON.stringify([min, max, marks]);
    if (key === drawnMarks) return;
    drawnMarks = key;
    const buttons = marks
      .filter((mark) => mark.value >= min && mark.value <= max)
      .map((mark) => {
        const title = `Go to ${formatNumber(mark.value)}`;
        const element = h(
          "button",
          { type: "button", class: mark.side, title, onclick: () => choose(mark.value) },
          mark.label,
        );
        element.style.left = `${100 * shareOf(mark.value)}%`;
        return element;
      });
    fill(markRow, buttons);
  }

  /**
   * @param {number} low
   * @param {number} high
   */
  function setRange(low, high) {
    [min, max] = [low, high];
    set(value);
    setMarks(marks);
  }

  setRange(min, max);
  return { element: box.element, set, fail: box.fail, setMarks, setRange };
}
