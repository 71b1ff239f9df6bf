// The index: from each numbered item of the paper to its live counterpart.

import { fill, h } from "../lib/dom.js";
import { readLink } from "../lib/link.js";
import { SECTIONS } from "./entries.js";

/** @param {import("./entries.js").Entry} entry */
function row([name, says, live, href]) {
  const parts = [h("b", name), " ", h("span", says), " ", h("span.live", live)];
  return h("li", h("a", { href }, parts));
}

/** @param {HTMLElement} root */
export function mount(root) {
  // It has no parameters, and says so if it is given some.
  readLink({});
  fill(
    root,
    h("h1", "From the paper to the page"),
    h(
      "p.lede",
      "Every algorithm, statement, figure and table of ",
      h("a", { href: "https://arxiv.org/abs/2006.08951" }, "the arXiv paper"),
      ", in its order and in our words. Each line opens it, live.",
    ),
    SECTIONS.map(({ title, entries }) =>
      h("section", h("h2", title), h("ul.card.plain", entries.map(row))),
    ),
  );
}
