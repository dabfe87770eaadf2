//! The bindings that wasmtime generates from the WIT.

wasmtime::component::bindgen!({
    path: "wit",
    world: "dialect-pack",
    imports: { "stepwell:pack/log.write": trappable },
});

pub use exports::stepwell::pack::{dialect, guest};
pub use stepwell::pack::*;
