// Starts the WebAssembly module on the page. The published site replaces this file.

import init from "../pkg/trisplit.js";
import { compiledModule } from "./engine.js";

/** @type {Promise<unknown> | undefined} */
let started;

/**
 * Resolves when the named view can call the module.
 * @type {(view: string) => Promise<unknown>}
 */
export const startFor = () =>
  (started ??= compiledModule().then((module) => init({ module_or_path: module })));
