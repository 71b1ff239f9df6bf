# A program that writes the JavaScript bindings: wasm-bindgen if it matches, otherwise our small one.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

matches_bindgen bindgen-web || matches_bindgen wasm-bindgen || build_tools
