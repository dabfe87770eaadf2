//! The one wasmtime configuration. The build compiles the bundled packs with it, and the sandbox
//! runs them with it, so the two cannot drift apart.
//!
//! Internal to Stepwell: not a public API.

mod preparation;

pub use preparation::{Prepared, prepare};
use wasmtime::{Config, Engine, Result};

/// The native stack that one call into a pack may use.
const MAX_WASM_STACK: usize = 1 << 20;

fn config() -> Config {
    let mut config = Config::new();
    config.epoch_interruption(true).max_wasm_stack(MAX_WASM_STACK).native_unwind_info(cfg!(windows));
    config
}

pub fn engine() -> Result<Engine> {
    Engine::new(&config())
}
