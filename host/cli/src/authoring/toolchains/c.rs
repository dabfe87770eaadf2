//! C, through clang and wasi-libc, with bindings that this binary generates.

use std::path::{Path, PathBuf};

use stepwell_base::Failure;

use crate::authoring::component;
use crate::authoring::files::{BINDINGS, SCRATCH, SDK};
use crate::authoring::tool::Tool;
use crate::disk;

const INSTALL: &str = "on Debian or Ubuntu, run `apt install clang lld wasi-libc libclang-rt-dev-wasm32`; \
    elsewhere, unpack the WASI SDK and set WASI_SDK_PATH to its folder";
/// The author's own flags, one a line, where editors look for them too.
const FLAGS: &str = "compile_flags.txt";

pub fn build(folder: &Path) -> Result<Vec<u8>, Failure> {
    let wasi_sdk = std::env::var_os("WASI_SDK_PATH").map(|path| PathBuf::from(path).join("bin/clang"));
    let target = if wasi_sdk.is_some() { "--target=wasm32-wasip1" } else { "--target=wasm32-wasi" };
    let clang = Tool::new("clang", INSTALL, folder).preferring(wasi_sdk);
    let built = folder.join(SCRATCH).join("module.wasm");
    let command = || {
        let mut command = clang.command();
        command.args([target, "-mexec-model=reactor", "-O2", "-o"]).arg(&built);
        command
    };

    // An empty program fails only where part of the toolchain is missing.
    let probe = folder.join(SCRATCH).join("probe.c");
    disk::write(&probe, b"#include <stdlib.h>\n")?;
    let probed = clang.output(command().arg(probe))?;
    if !probed.status.success() {
        let complaint = String::from_utf8_lossy(&probed.stderr).lines().next().unwrap_or_default().to_owned();
        return Err(clang.missing("clang's WebAssembly linker and C library").note(complaint));
    }

    let (sdk, bindings) = (format!("{SDK}/c"), format!("{BINDINGS}/c"));
    generate_bindings(folder, &folder.join(&bindings))?;
    let mut command = command();
    command.args(["-I", &sdk, "-I", &bindings]).args(own_flags(folder)?).args(own_sources(folder)?);
    command.args([
        format!("{sdk}/stepwell.c"),
        format!("{bindings}/wit.c"),
        format!("{bindings}/wit_component_type.o"),
    ]);
    // With the stack first, overflowing it traps instead of overwriting the pack's data.
    clang.run(command.args(["-Wl,--stack-first", "-Wl,-z,stack-size=1048576", "-Wl,--strip-debug"]))?;
    component::wrap(&disk::read(&built)?)
}

fn generate_bindings(folder: &Path, into: &Path) -> Result<(), Failure> {
    let (mut resolve, world) = component::contract(folder)?;
    let options = wit_bindgen_c::Opts { rename_world: Some("wit".to_owned()), ..Default::default() };
    let mut generated = wit_bindgen_core::Files::default();
    let outcome = options.build().generate(&mut resolve, world, &mut generated);
    outcome.map_err(|error| Failure::error(format!("cannot generate the C bindings: {error:#}")))?;
    generated.iter().try_for_each(|(name, content)| disk::write(&into.join(name), content))
}

fn own_flags(folder: &Path) -> Result<Vec<String>, Failure> {
    let path = folder.join(FLAGS);
    let flags = if path.exists() { disk::read(&path)? } else { Vec::new() };
    Ok(String::from_utf8_lossy(&flags).lines().map(str::trim).filter(|flag| !flag.is_empty()).map(Into::into).collect())
}

/// Every C file in the folder and under its `src`.
fn own_sources(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let found = disk::list(folder, &|inner| inner.starts_with(folder.join("src")))?;
    let sources = found.iter().filter(|path| path.extension().is_some_and(|extension| extension == "c"));
    Ok(sources.map(|path| Path::new(".").join(path.strip_prefix(folder).unwrap_or(path))).collect())
}
