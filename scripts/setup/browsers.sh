# Chromium, Firefox, their WebDrivers, and wasm-pack with its test runner.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

chromium=chromium driver=chromium-driver firefox=firefox-esr
if grep -qs '^ID.*ubuntu' /etc/os-release; then
  chromium=chromium-browser driver=chromium-chromedriver firefox=firefox
fi
missing=()
node "$root/scripts/chromium.mjs" >/dev/null 2>&1 || missing+=($chromium)
have chromedriver || missing+=($driver)
have firefox || have firefox-esr || [ -d /Applications/Firefox.app ] || missing+=($firefox)
if [ ${#missing[@]} -gt 0 ]; then apt_install "${missing[@]}"; fi

missing=()
have geckodriver || missing+=(geckodriver)
have wasm-pack || missing+=(wasm-pack)
matches_bindgen wasm-bindgen && have wasm-bindgen-test-runner || missing+=(wasm-bindgen-cli)
if [ ${#missing[@]} -gt 0 ]; then build_tools "${missing[@]}"; fi
