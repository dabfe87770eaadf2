//! Wraps a compiler's core module as a component.

use std::fmt::Display;
use std::path::Path;

use stepwell_base::Failure;
use wasi_preview1_component_adapter_provider::{
    WASI_SNAPSHOT_PREVIEW1_ADAPTER_NAME, WASI_SNAPSHOT_PREVIEW1_REACTOR_ADAPTER,
};
use wit_bindgen_core::wit_parser::{Resolve, WorldId};
use wit_component::{ComponentEncoder, StringEncoding};

use super::files::{WIT, WORLD};

/// The WIT in a pack's folder, and the world to target.
pub fn contract(folder: &Path) -> Result<(Resolve, WorldId), Failure> {
    let mut resolve = Resolve::new();
    let world =
        resolve.push_dir(folder.join(WIT)).and_then(|(package, _)| resolve.select_world(&[package], Some(WORLD)));
    Ok((resolve, world.map_err(|error| Failure::error(format!("cannot read {WIT}: {error:#}")))?))
}

/// Records the world in a module whose compiler knows nothing of it.
pub fn label(module: &mut Vec<u8>, folder: &Path) -> Result<(), Failure> {
    let (resolve, world) = contract(folder)?;
    wit_component::embed_component_metadata(module, &resolve, world, StringEncoding::UTF8).map_err(unfit)
}

/// The adapter, which turns WASI 0.1 into 0.2, is left out of a module that does not need it.
pub fn wrap(module: &[u8]) -> Result<Vec<u8>, Failure> {
    let encoder = ComponentEncoder::default().validate(true).module(module).map_err(unfit)?;
    let adapted = encoder.adapter(WASI_SNAPSHOT_PREVIEW1_ADAPTER_NAME, WASI_SNAPSHOT_PREVIEW1_REACTOR_ADAPTER);
    adapted.and_then(|mut encoder| encoder.encode()).map_err(unfit)
}

fn unfit(error: impl Display) -> Failure {
    Failure::error("the compiled code does not make a pack")
        .note(format!("{error:#}"))
        .help("declare the pack through the SDK, and use only libraries that work in WebAssembly without a browser")
}
