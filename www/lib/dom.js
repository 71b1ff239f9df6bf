// Builds elements. Strings always become text nodes, so nothing a user supplies is parsed as HTML.

/** @typedef {{ element: HTMLElement }} Widget a field, a figure or the like, which stands for its element */
/** @typedef {Node | Widget | string | number | null | undefined | false} Child */
/** @typedef {Child | Child[]} Content */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => void)>} Attributes */

/**
 * Makes an element, as in `h("a.to-race", { href }, "Run it")`. The attributes may be left out.
 * A function under `onclick` and the like becomes a listener; `true` sets an empty attribute;
 * `false`, `null` and `undefined` set nothing.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag | `${Tag}.${string}`} selector the tag, and a dot before each class
 * @param {Attributes | Content} [first]
 * @param {Content[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(selector, first, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(/** @type {Tag} */ (tag));
  if (isAttributes(first)) {
    for (const [name, value] of Object.entries(first)) {
      if (typeof value === "function") element.addEventListener(name.slice(2), value);
      else if (isPresent(value)) element.setAttribute(name, value === true ? "" : String(value));
    }
  } else children.unshift(first);
  for (const name of classes) element.classList.add(name);
  fill(element, ...children);
  return element;
}

/** @type {(value: Attributes | Content) => value is Attributes} */
const isAttributes = (value) =>
  value instanceof Object && value.constructor === Object && !("element" in value);

/**
 * Replaces an element's children. Unchanged text is left alone, so it is cheap in every frame.
 * @param {Element} element
 * @param {Content[]} children
 */
export function fill(element, ...children) {
  const nodes = children
    .flat()
    .filter(isPresent)
    .map((child) =>
      typeof child !== "object" ? String(child) : child instanceof Node ? child : child.element,
    );
  const same = nodes.length === 1 && !element.firstElementChild && element.textContent === nodes[0];
  if (!same) element.replaceChildren(...nodes);
}

/** @type {<T>(value: T) => value is Exclude<T, undefined | null | false>} */
const isPresent = (value) => value !== undefined && value !== null && value !== false;

let ids = 0;

/** An id that no other element has. */
export function uniqueId() {
  return `id-${++ids}`;
}

/**
 * Shows a formula that the build typeset from a formulas.json. It is the one place where HTML is
 * parsed: never give it anything else.
 * @param {string} typeset
 */
export function math(typeset) {
  const block = typeset.startsWith('<span class="katex-display"');
  // A wide block scrolls, and what scrolls must be reachable by keyboard.
  const element = block ? h("span.formula.block", { tabindex: 0 }) : h("span.formula");
  element.innerHTML = typeset;
  return element;
}

/** Whether the reader has asked for less motion: nothing should then start moving by itself. */
export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
