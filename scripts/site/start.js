// Stands in for www/lib/start.js in dist/. A visit that opens on the race starts on the smaller
// module of first-module.mjs, and moves to the whole one when another view is opened.

import { compiledModule } from "../../www/lib/engine.js";
import { loadModule } from "../../www/lib/platform.js";
import * as bindings from "../../www/pkg/trisplit.js";

/** @typedef {{ memory: WebAssembly.Memory, __wbindgen_externrefs: WebAssembly.Table }} State */

const PAGE_BYTES = 65536;

/**
 * build.mjs adds these two to the bindings' exports.
 * @type {{ imports(): WebAssembly.Imports, bind(instance: WebAssembly.Instance, module: WebAssembly.Module): State }}
 */
const { imports, bind } = /** @type {never} */ (bindings);

/**
 * Binds an instance of `module` that carries on from `before`, so that every object stays valid.
 * @param {WebAssembly.Module} module
 * @param {State} [before]
 */
async function instantiate(module, before) {
  const state = bind(await WebAssembly.instantiate(module, imports()), module);
  if (!before) return state;
  const [{ memory, __wbindgen_externrefs: table }, held] = [state, before.__wbindgen_externrefs];
  memory.grow((before.memory.buffer.byteLength - memory.buffer.byteLength) / PAGE_BYTES);
  new Uint8Array(memory.buffer).set(new Uint8Array(before.memory.buffer));
  table.grow(held.length - table.length);
  for (let index = 0; index < held.length; index++) table.set(index, held.get(index));
  return state;
}

/** @type {Promise<State> | undefined} */
let first;
/** @type {Promise<State> | undefined} */
let whole;

/** @param {string} view */
export function startFor(view) {
  if (view === "race") {
    return first ?? whole ?? (first = loadModule("first.wasm").then(instantiate));
  }
  return (whole ??= Promise.all([compiledModule(), first]).then((both) => instantiate(...both)));
}
