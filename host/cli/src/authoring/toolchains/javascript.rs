//! JavaScript and TypeScript, through jco, which bundles the sources and puts them into an engine.

use std::path::Path;

use stepwell_base::Failure;

use crate::authoring::files::{BINDINGS, SCRATCH, SDK, WIT, WORLD};
use crate::authoring::tool::{Tool, nearby};
use crate::disk;

const INSTALL: &str = "in the pack's folder, run `npm install`; it takes Node.js 20.19 or later";

pub fn build(folder: &Path, entry: &str) -> Result<Vec<u8>, Failure> {
    let jco = Tool::new("jco", INSTALL, folder).preferring(nearby(folder, "node_modules/.bin/jco"));

    // For type checkers only: the component gets bindings of its own.
    let bindings = folder.join(BINDINGS).join("js");
    disk::empty_folder(&bindings)?;
    jco.run(jco.command().args(["guest-types", WIT, "--quiet", "--world-name", WORLD, "--out-dir"]).arg(bindings))?;

    let (main, built) = (folder.join(SCRATCH).join("main.js"), folder.join(SCRATCH).join("pack.wasm"));
    let source = format!("import \"../../{entry}\";\nexport {{ guest }} from \"../../{SDK}/js/src/guest.ts\";\n");
    disk::write(&main, source.as_bytes())?;
    let mut command = jco.command();
    command.arg("componentize").arg(main).args(["--wit", WIT, "--world-name", WORLD, "--out"]).arg(&built);
    command.args(["--bundle", "--bundle-config", &format!("{SDK}/js/bundle.config.mjs")]);
    // The engine's `fetch` needs wasi:http, and the host offers its own client instead.
    jco.run(command.args(["--disable", "http", "fetch-event"]))?;
    disk::read(&built)
}
