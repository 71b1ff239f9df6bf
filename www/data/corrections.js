// The menus that overrule what the reader detected in a file.

import { button, menu, numberField } from "../lib/controls.js";
import { fill, h, uniqueId } from "../lib/dom.js";
import { columnChoices } from "./column-choices.js";

/** @import { Field, ReadOptions } from "../pkg/trisplit.js" */
/** @typedef {"layout" | "header" | "rowLabels" | "delimiter" | "decimal" | "encoding"} Key */
/** @typedef {{ key: Key, label: string, choices: [string | boolean, string][] }} Question */

/** @type {Question[]} */
const QUESTIONS = [
  {
    key: "layout",
    label: "Layout",
    choices: [
      ["table", "Table"],
      ["list", "List of entries"],
    ],
  },
  {
    key: "header",
    label: "Header line",
    choices: [
      [true, "Yes"],
      [false, "No"],
    ],
  },
  {
    key: "rowLabels",
    label: "Row labels",
    choices: [
      [true, "Yes"],
      [false, "No"],
    ],
  },
  {
    key: "delimiter",
    label: "Delimiter",
    choices: [
      [",", "Comma"],
      [";", "Semicolon"],
      ["\t", "Tab"],
      [" ", "Spaces"],
      ["|", "Bar"],
      ["::", "Two colons"],
    ],
  },
  {
    key: "decimal",
    label: "Decimal mark",
    choices: [
      [".", "Point"],
      [",", "Comma"],
    ],
  },
  {
    key: "encoding",
    label: "Encoding",
    choices: [
      ["utf-8", "UTF-8"],
      ["utf-16le", "UTF-16"],
      ["windows-1252", "Western"],
      ["windows-1250", "Central European"],
      ["windows-1251", "Cyrillic"],
      ["windows-1253", "Greek"],
      ["windows-1254", "Turkish"],
      ["windows-1255", "Hebrew"],
      ["windows-1256", "Arabic"],
      ["windows-1257", "Baltic"],
      ["windows-1258", "Vietnamese"],
      ["windows-874", "Thai"],
      ["shift_jis", "Japanese"],
      ["gbk", "Chinese (GBK)"],
      ["big5", "Chinese (Big5)"],
      ["euc-kr", "Korean"],
      ["macintosh", "Mac Roman"],
    ],
  },
];

/**
 * @param {object} settings
 * @param {boolean} settings.lists whether the file may be a list of entries
 * @param {(options: ReadOptions) => void} settings.onChange gets all that the reader has overruled
 */
export function corrections({ lists, onChange }) {
  /** @type {ReadOptions} */
  let chosen = {};
  /** @param {ReadOptions} change */
  const update = (change) => onChange((chosen = { ...chosen, ...change }));

  const menus = QUESTIONS.filter(({ key }) => lists || key !== "layout").map((question) => {
    const options = question.choices.map(([value, label]) => ({ value: String(value), label }));
    const field = menu({
      label: question.label,
      options: [{ value: "", label: "Detect" }, ...options],
      value: "",
      onChange(text) {
        const choice = question.choices.find(([value]) => String(value) === text);
        update({ [question.key]: choice?.[0] });
      },
    });
    return { ...question, field };
  });
  const skip = numberField({
    label: "Lines to skip",
    value: 0,
    min: 0,
    max: 1e6,
    integer: true,
    onChange: (skipLines) => update({ skipLines }),
  });
  const marks = h("input", {
    type: "text",
    id: uniqueId(),
    placeholder: "such as -999; n.d.",
    spellcheck: "false",
    onchange: () => update({ missing: marks.value.split(";").filter((mark) => mark.trim()) }),
  });
  const columns = h("div");
  const summary = h("summary");
  const fields = h(
    "div.fields",
    menus.map(({ field }) => field),
    skip,
    lists && h("div.field", h("label", { for: marks.id }, "Also missing"), marks),
  );
  const element = h("details.corrections", { hidden: true }, summary, fields, columns);

  /**
   * @param {string} name of the file that the menus now apply to
   * @param {ReadOptions} options what is overruled
   * @param {ReadOptions} [reading] how the file was read, unless it was refused
   * @param {Field[]} [found] the file's columns
   */
  function show(name, options, reading = {}, found = []) {
    chosen = options;
    marks.value = options.missing?.join(";") ?? "";
    // The controls are made anew, so the focus moves to the one in the same place.
    const controls = () => [...columns.querySelectorAll("input, select")];
    const focused = controls().findIndex((control) => control === document.activeElement);
    fill(columns, lists && columnChoices(found, options, reading, update));
    /** @type {HTMLElement | undefined} */ (controls()[focused])?.focus();
    element.hidden = false;
    fill(summary, "Change how ", h("bdi", name), " is read");
    skip.set(options.skipLines ?? 0);
    for (const { key, choices, field } of menus) {
      const detected =
        options[key] === undefined && choices.find(([value]) => value === reading[key]);
      field.set(String(options[key] ?? ""));
      fill(
        field.element.getElementsByTagName("option")[0],
        detected ? `${detected[1]} (detected)` : "Detect",
      );
    }
  }

  /**
   * A button for each answer, if the reader could not decide between two.
   * @param {unknown} error
   */
  function answers(error) {
    const argument = error instanceof Error && "argument" in error && error.argument;
    const question = QUESTIONS.find(({ key, choices }) => key === argument && choices.length === 2);
    if (!question) return undefined;
    const { key, label, choices } = question;
    const buttons = choices.map(([value, text]) => button(text, () => update({ [key]: value })));
    return h("span.row.answers", h("b", `${label}?`), buttons);
  }

  return { element, show, answers };
}
