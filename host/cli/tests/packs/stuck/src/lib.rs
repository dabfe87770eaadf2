//! The `stuck` pack, which never finishes describing itself.

#![cfg(target_arch = "wasm32")]

use stepwell_sdk::__private::bindings::export_pack;
use stepwell_sdk::__private::bindings::exports::stepwell::pack::guest::{Guest, Manifest, Moment};
use stepwell_sdk::__private::bindings::stepwell::pack::types::Failure;
use stepwell_sdk::{Invocation, Value};

struct Stuck;

fn forever() -> ! {
    loop {
        std::hint::black_box(());
    }
}

impl Guest for Stuck {
    fn describe() -> Manifest {
        forever()
    }

    fn run(_: Invocation) -> Result<(), Failure> {
        forever()
    }

    fn call(_: String, _: Value) -> Result<Option<Value>, Failure> {
        forever()
    }

    fn notify(_: Moment) -> Result<(), Failure> {
        forever()
    }
}

export_pack!(Stuck);
