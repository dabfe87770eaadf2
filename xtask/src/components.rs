//! Compiles pack crates to WebAssembly and wraps them as components.

use std::path::PathBuf;
use std::process::Command;

use wit_component::ComponentEncoder;

use crate::Result;
use crate::workspace::{output, pack_crates, root, selection};

pub struct Component {
    pub file_name: String,
    pub bytes: Vec<u8>,
}

/// Builds every pack in these folders of the repository.
pub fn build(folders: &[&str]) -> Result<Vec<Component>> {
    let mut crates = Vec::new();
    for folder in folders {
        crates.extend(pack_crates(folder)?);
    }
    // A folder of its own, because the compiler may not be the one that builds the host.
    let target = root().join(std::env::var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from)).join("wasm");
    output(toolchain().args(["build", "--profile", "pack", "--target-dir"]).arg(&target).args(selection(&crates)))?;

    let mut components = Vec::new();
    for pack in crates {
        let module = target.join(format!("wasm32-unknown-unknown/pack/{}.wasm", pack.package.replace('-', "_")));
        let bytes = ComponentEncoder::default()
            .validate(true)
            .module(&std::fs::read(module)?)
            .and_then(|mut encoder| encoder.encode())
            .map_err(|error| format!("cannot make a component of {}: {error:#}", pack.package))?;
        components.push(Component { file_name: format!("{}.wasm", pack.pack), bytes });
    }
    Ok(components)
}

/// The version of the compiler that [`build`] uses.
pub fn compiler() -> Result<String> {
    Ok(output(toolchain().arg("version"))?.trim().into())
}

fn toolchain() -> Command {
    Command::new(root().join("scripts/wasm-toolchain"))
}
