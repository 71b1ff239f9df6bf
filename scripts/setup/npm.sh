# The packages of package-lock.json.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$root"

have npm || fail "Node.js and npm are missing; see https://nodejs.org"
installed=node_modules/.installed-lock.json
if cmp -s package-lock.json $installed; then exit 0; fi
say "installing the npm packages of package-lock.json into node_modules"
# An npm command that runs `prepare` hands down its own settings, hence the last three.
npm ci --ignore-scripts --loglevel error --include dev --no-global --no-dry-run
cp package-lock.json $installed
