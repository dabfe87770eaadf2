# Every target installs what it lacks through scripts/setup.

# A Rust that scripts/setup has just installed is not on the caller's PATH yet.
export PATH := $(PATH):$(or $(CARGO_HOME),$(HOME)/.cargo)/bin

BIN := $(or $(CARGO_TARGET_DIR),target)/debug

.PHONY: packs check-packs test-packs

packs check-packs test-packs:
	@scripts/setup rust wasm
	cargo build --locked --workspace --bin xtask
	CARGO_MANIFEST_DIR="$(CURDIR)/xtask" "$(BIN)/xtask" $@
