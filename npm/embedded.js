// The package where `init()` cannot fetch the module from beside its script: Node fetches no files,
// and development servers such as Vite's move the script. Here the module comes as an import.

import { init as initFrom } from "./index.js";

export * from "./index.js";

/** @type {Promise<Uint8Array<ArrayBuffer>> | undefined} */
let bytes;

/** @type {typeof initFrom} */
export function init(source) {
  if (source !== undefined) return initFrom(source);
  bytes ??= import("../www/pkg/base64.js").then(({ default: text }) =>
    Uint8Array.from(atob(text), (character) => character.charCodeAt(0)),
  );
  return bytes.then((module_or_path) => initFrom({ module_or_path }));
}

export default init;
