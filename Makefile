# Every target installs what it needs first; docs/development.md lists what that is.

RUN := scripts/run
SETUP := $(RUN) bash scripts/setup
WASM_PACK := $(RUN) wasm-pack build --target web --out-dir www/pkg --mode no-install --no-opt --no-pack
WASM := www/pkg/trisplit_bg.wasm
# V8 optimises a function only between calls, so the hot loops must stay functions of their own.
WASM_OPT := -O2 --one-caller-inline-max-function-size 0
# Present only while www/pkg holds the optimised module.
RELEASE := www/pkg/.release

.NOTPARALLEL:
.PHONY: demo build build-dev formulas site test test-native test-wasm test-page test-install \
	lint format bench setup setup-lint setup-browsers

demo: build
	@node scripts/serve.mjs www

build: $(RELEASE) formulas

$(RELEASE): Makefile Cargo.toml Cargo.lock .cargo/config.toml $(shell find src) | setup
	$(WASM_PACK) --release
	$(RUN) wasm-opt $(WASM_OPT) $(WASM) -o $(WASM)
	@rm -f www/pkg/.gitignore
	@touch $@

build-dev: setup formulas
	@rm -f $(RELEASE)
	$(WASM_PACK) --dev

formulas: setup
	@node scripts/typeset.mjs
	@node scripts/notes.mjs

site: build
	@node scripts/site/build.mjs

test: lint test-native test-wasm test-page test-install

test-native: setup
	$(RUN) cargo test

# wasm-pack builds the tests in the dev profile and then in the test one; made equal, they build once.
test-wasm: export CARGO_PROFILE_DEV_OPT_LEVEL := 2
test-wasm: export WASM_BINDGEN_TEST_TIMEOUT := 300
test-wasm: setup-browsers
	$(RUN) wasm-pack test --headless --chrome --firefox --mode no-install

test-page: site setup-browsers
	$(RUN) playwright test

test-install: build
	$(RUN) node --test tests/install/install.test.mjs

# The type check reads the module's declarations, hence the build.
lint: setup-lint build
	$(RUN) cargo fmt --check
	$(RUN) cargo clippy --all-targets -- -D warnings
	$(RUN) cargo clippy --target wasm32-unknown-unknown --lib --tests --examples -- -D warnings
	$(RUN) npm run --silent lint

format: setup-lint
	$(RUN) cargo fmt
	$(RUN) prettier --log-level warn --write .

bench: site setup-browsers
	@$(SETUP)/python.sh
	PYTHON=$(CURDIR)/.tools/venv/bin/python $(RUN) node benches/run.mjs

setup:
	@$(SETUP)/rust.sh
	@$(SETUP)/build-tools.sh

setup-lint: setup
	@$(SETUP)/linters.sh

setup-browsers: setup
	@$(SETUP)/browsers.sh
