//! Go, through its own wasip1 port.

use std::path::Path;

use stepwell_base::Failure;

use crate::authoring::component;
use crate::authoring::files::SCRATCH;
use crate::authoring::tool::Tool;
use crate::disk;

const INSTALL: &str = "install Go 1.24 or later from https://go.dev/dl";
/// The first release whose WebAssembly can export functions.
const OLDEST_MINOR: u32 = 24;

pub fn build(folder: &Path) -> Result<Vec<u8>, Failure> {
    let go = Tool::new("go", INSTALL, folder);
    // Asked in the pack's folder, where an older Go may switch to the one that go.mod names.
    let version = go.output(go.command().args(["env", "GOVERSION"]))?.stdout;
    let version = String::from_utf8_lossy(&version);
    let minor = version.strip_prefix("go1.").and_then(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
    if minor.and_then(|minor| minor.parse::<u32>().ok()).is_some_and(|minor| minor < OLDEST_MINOR) {
        return Err(go.missing(&format!("Go 1.{OLDEST_MINOR} or later")).note(format!("found {}", version.trim())));
    }

    let built = folder.join(SCRATCH).join("module.wasm");
    let mut command = go.command();
    command.envs([("GOOS", "wasip1"), ("GOARCH", "wasm")]).args(["build", "-buildmode=c-shared", "-trimpath", "-o"]);
    go.run(command.arg(&built))?;
    let mut module = disk::read(&built)?;
    component::label(&mut module, folder)?;
    component::wrap(&module)
}
