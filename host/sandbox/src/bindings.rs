//! The bindings that wasmtime generates from the WIT.

macro_rules! bind {
    ($wit:tt) => {
        wasmtime::component::bindgen!({
            path: $wit,
            world: "dialect-pack",
            additional_derives: [serde::Deserialize],
            imports: { "stepwell:pack/log.write": trappable },
        });
    };
}

#[cfg(not(without_links))]
bind!("wit");
#[cfg(without_links)]
bind!("../../wit");

pub use exports::stepwell::pack::{dialect, guest};
pub use stepwell::pack::*;
