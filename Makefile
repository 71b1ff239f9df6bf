# Every target installs what it needs first; docs/development.md lists what that is.

RUN := scripts/run
SETUP := $(RUN) bash scripts/setup
WASM32 := --target wasm32-unknown-unknown
# Present only while www/pkg holds the optimised module.
RELEASE := www/pkg/.release

.NOTPARALLEL:
.PHONY: demo build build-dev module formulas site test test-native test-wasm test-page test-install \
	lint format bench setup setup-rust setup-npm setup-lint setup-browsers

demo: build
	@node scripts/serve.mjs www

build: module formulas

module: $(RELEASE)

$(RELEASE): Cargo.toml Cargo.lock build.rs .cargo/config.toml scripts/module.sh $(shell find src) | setup-rust
	$(RUN) bash scripts/module.sh release
	@touch $@

build-dev: setup-rust
	@rm -f $(RELEASE)
	$(RUN) bash scripts/module.sh dev
	@$(MAKE) --no-print-directory formulas

# Some formulas come from the module, so it must have been built.
formulas: setup-npm
	@node scripts/typeset.mjs
	@node scripts/notes.mjs

site: build
	@node scripts/site/build.mjs

# The browsers' tools come first, because they include most of the one that `build` needs.
test: setup-browsers lint test-native test-wasm test-page test-install

test-native: setup-rust
	$(RUN) cargo test

test-wasm: export WASM_BINDGEN_TEST_TIMEOUT := 300
test-wasm: setup-browsers
	$(RUN) wasm-pack test --headless --chrome --firefox --mode no-install

test-page: setup-browsers site
	$(RUN) playwright test

test-install: setup-browsers build
	$(RUN) node --test --test-reporter spec tests/install/*.test.mjs

# The type check reads the module's declarations, hence the build.
lint: setup-lint build
	$(RUN) cargo fmt --check
	$(RUN) cargo fmt --check --manifest-path scripts/tools/Cargo.toml
	$(RUN) cargo clippy --all-targets -- -D warnings
	$(RUN) cargo clippy --all-targets --no-default-features -- -D warnings
	$(RUN) cargo clippy $(WASM32) --lib --tests --examples -- -D warnings
	$(RUN) cargo clippy $(WASM32) --lib --tests --examples --no-default-features -- -D warnings
	$(RUN) npm run --silent lint

format: setup-lint setup-npm
	$(RUN) cargo fmt
	$(RUN) prettier --log-level warn --write .

bench: setup-browsers site
	@$(SETUP)/python.sh
	PYTHON=$(CURDIR)/.tools/venv/bin/python $(RUN) node benches/run.mjs

setup: setup-rust setup-npm
	@$(SETUP)/bindgen.sh

setup-rust:
	@$(SETUP)/rust.sh

setup-npm:
	@$(SETUP)/npm.sh

setup-lint: setup-rust
	@$(SETUP)/linters.sh

setup-browsers: setup-rust setup-npm
	@$(SETUP)/browsers.sh
