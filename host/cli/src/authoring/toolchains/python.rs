//! Python, through componentize-py, which puts an interpreter and the loaded modules into the component.

use std::path::Path;

use stepwell_base::Failure;

use crate::authoring::files::{BINDINGS, SCRATCH, SDK, WIT, WORLD};
use crate::authoring::tool::{Tool, nearby};
use crate::disk;

const INSTALL: &str = "in the pack's folder, run `python3 -m venv .venv && .venv/bin/pip install -r requirements.txt`";

pub fn build(folder: &Path) -> Result<Vec<u8>, Failure> {
    let own = nearby(folder, ".venv/bin/componentize-py");
    let tool = Tool::new("componentize-py", INSTALL, folder).preferring(own.clone());
    let command = || {
        let mut command = tool.command();
        command.args(["--quiet", "--wit-path", WIT, "--world", WORLD, "--world-module", "stepwell_wit"]);
        // The packages that the pack imports come from the environment that holds the tool.
        command.envs(own.iter().filter_map(|own| Some(("VIRTUAL_ENV", own.ancestors().nth(2)?))));
        command
    };

    // For type checkers only: the component gets bindings of its own.
    let bindings = folder.join(BINDINGS).join("python");
    disk::empty_folder(&bindings)?;
    tool.run(command().arg("bindings").arg(bindings))?;

    let (sdk, built) = (format!("{SDK}/python"), folder.join(SCRATCH).join("pack.wasm"));
    let sources = ["componentize", "stepwell_main", "--python-path", &sdk, "--python-path", "."];
    tool.run(command().args(sources).arg("--output").arg(&built))?;
    disk::read(&built)
}
