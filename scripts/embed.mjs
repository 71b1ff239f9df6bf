// Writes the module as a script, www/pkg/base64.js, for npm/embedded.js.

import { readFileSync, writeFileSync } from "node:fs";

const text = readFileSync("www/pkg/trisplit_bg.wasm", "base64");
writeFileSync("www/pkg/base64.js", `export default "${text}";\n`);
