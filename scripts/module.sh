# Builds the WebAssembly module and its bindings into www/pkg: `module.sh release` or `module.sh dev`.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup/common.sh"
cd "$root"

profile=$1
builds=${CARGO_TARGET_DIR:-target}
compiled=$builds/$target/${profile/dev/debug}/trisplit.wasm
module=www/pkg/trisplit_bg.wasm

# A pipeline, so that the three run side by side and stop together.
bash scripts/setup/npm.sh >&2 |
  bash scripts/setup/bindgen.sh >&2 |
  cargo rustc --lib --crate-type cdylib --profile "$profile" --target $target --target-dir "$builds"

if matches_bindgen bindgen-web; then
  bindgen-web "$compiled" www/pkg
else
  wasm-bindgen --target web --out-dir www/pkg "$compiled"
fi
if [ "$profile" = release ]; then
  # V8 optimises a function only between calls, so the hot loops must stay functions of their own.
  wasm-opt -O2 --one-caller-inline-max-function-size 0 $module -o $module
fi
node scripts/embed.mjs
