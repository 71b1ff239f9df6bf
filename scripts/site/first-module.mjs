// Cuts the WebAssembly module down to what the race needs, so that its first frame comes sooner.
// Only functions go: the data and the function table stay where they are, which lets the page
// move on to the whole module with its memory as it is (start.js).

import { readdirSync, readFileSync } from "node:fs";
import binaryen from "binaryen";

const FOLDERS = ["www/race", "www/lib", "www/shell"];
const IMPORT = /^import (?:\w+, )?\{([^}]*)\} from "[./]+\/pkg\/trisplit\.js"/gm;
const DECLARATION = /^export (?:class|function) (\w+)[^]*?^\}$/gm;
/** A method of a class that the race uses, which would bring in all the readers. */
const READS_FILES = /^problem_fromFile/;

/** The bindings that the race and the page around it import. */
function importedNames() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const sources = files.filter((file) => file.endsWith(".js")).map((file) => readFileSync(file));
  return [...sources.join("\n").matchAll(IMPORT)].flatMap(([, names]) => names.match(/\w+/g) ?? []);
}

/**
 * The code of the bindings, less the classes and functions that the race cannot reach.
 * @param {string} bindings
 */
function reachable(bindings) {
  const declared = new Map([...bindings.matchAll(DECLARATION)].map(([code, name]) => [name, code]));
  const wanted = new Set(importedNames());
  let code = bindings.replace(DECLARATION, "");
  for (const name of wanted) {
    const own = declared.get(name) ?? "";
    for (const [, returned] of own.matchAll(/(\w+)\.__wrap\(/g)) wanted.add(returned);
    code += own;
  }
  return code;
}

/**
 * @param {Uint8Array} whole the module
 * @param {string} bindings its JavaScript
 */
export function firstModule(whole, bindings) {
  const called = new Set([...reachable(bindings).matchAll(/\bwasm\.(\w+)/g)].map(([, it]) => it));
  const module = binaryen.readBinary(whole);
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(Uint8Array.from(whole)));
  for (const { name, kind } of exports) {
    if (kind === "function" && (!called.has(name) || READS_FILES.test(name))) {
      module.removeExport(name);
    }
  }
  module.runPasses(["remove-unused-module-elements"]);
  return module.emitBinary();
}
