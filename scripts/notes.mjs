// Turns docs/reproduction.md and the recorded run into modules in www/pkg, so that the Reproduce
// view can show them wherever the page runs, the single offline file included.

import { readFileSync, writeFileSync } from "node:fs";
import { Marked } from "marked";

const markdown = new Marked({
  // The view has its own first-level heading.
  walkTokens(token) {
    if (token.type === "heading") token.depth++;
  },
  renderer: {
    // The other documents are not part of the site.
    link({ href, tokens }) {
      return href.startsWith("https://") ? false : this.parser.parseInline(tokens);
    },
  },
});

// Wide tables and commands scroll, and what scrolls must be reachable by keyboard.
const html = markdown
  .parse(readFileSync("docs/reproduction.md", "utf8"), { async: false })
  .replace(/<(table|pre)>.*?<\/\1>/gs, '<div class="scroll" tabindex="0">$&</div>');

writeFileSync("www/pkg/reproduction.js", `export default ${JSON.stringify(html)};\n`);

const record = readFileSync("www/reproduce/record.csv", "utf8");
writeFileSync("www/pkg/record.js", `export default ${JSON.stringify(record)};\n`);
