# Every target installs what it lacks through scripts/setup. docs/contributing.md says what each is for.

# A Rust that scripts/setup has just installed is not on the caller's PATH yet.
export PATH := $(PATH):$(or $(CARGO_HOME),$(HOME)/.cargo)/bin

BIN := $(or $(CARGO_TARGET_DIR),target)/debug
RELEASE := $(or $(CARGO_TARGET_DIR),target)/release
LINT := target/tools/lint/bin
SOURCES := git ls-files --cached --others --exclude-standard

# Cargo always gets --workspace: selecting one package changes features, and so compiles wasmtime again.
CARGO_FLAGS := --locked --workspace

.PHONY: demo test fuzz lint bench dist reference packs check-packs test-packs

demo:
	@scripts/setup rust python
	cargo build $(CARGO_FLAGS) --bin stepwell
	demo/run "$(BIN)/stepwell"

test: test-packs
	@scripts/setup tools
	cargo test $(CARGO_FLAGS) --no-fail-fast
	demo/run "$(BIN)/stepwell"

fuzz:
	@scripts/setup rust fuzz
	fuzz/build
	fuzz/run $(or $(SECONDS),120) $(TARGET)

lint:
	@scripts/setup rust tools lint
	cargo fmt --all --check
	scripts/check-packages
	cargo clippy $(CARGO_FLAGS) --all-targets -- --deny warnings
	$(LINT)/ruff check
	$(LINT)/ruff format --check
	$(SOURCES) '*.py' ':!:*/tests/*' ':!:sdk/*' | xargs $(LINT)/python -m mypy --strict --cache-dir target/mypy
	$(SOURCES) | xargs grep -dskip -lsE '^#!.*[/ ](ba)?sh$$' | grep -vE '\.(rs|md|feature)$$' | xargs $(LINT)/shellcheck
	cargo build $(CARGO_FLAGS) --bin stepwell
	scripts/lint-sdks "$(BIN)/stepwell"

bench:
	@scripts/setup rust python bench
	cargo build $(CARGO_FLAGS) --release --bin stepwell
	python3 bench/run.py "$(RELEASE)/stepwell" $(CASES)

dist:
	@scripts/setup rust
	cargo build $(CARGO_FLAGS) --release --bin stepwell
	scripts/dist "$(RELEASE)/stepwell"

reference:
	@scripts/setup rust
	WRITE_REFERENCE=1 cargo test $(CARGO_FLAGS) --test stepwell reference::

packs check-packs test-packs:
	@scripts/setup rust wasm
	cargo build $(CARGO_FLAGS) --bin xtask
	CARGO_MANIFEST_DIR="$(CURDIR)/xtask" "$(BIN)/xtask" $@
