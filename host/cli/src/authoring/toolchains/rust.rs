//! Rust, through Cargo.

use std::path::{Path, PathBuf};
use std::process::Stdio;

use stepwell_base::{Failure, Json};

use crate::authoring::component;
use crate::authoring::tool::Tool;
use crate::disk;

const TARGET: &str = "wasm32-unknown-unknown";
const INSTALL: &str = "install Rust from https://rustup.rs, then run `rustup target add wasm32-unknown-unknown`";

pub fn build(folder: &Path) -> Result<Vec<u8>, Failure> {
    let cargo = Tool::new("cargo", INSTALL, folder).preferring(std::env::var_os("CARGO").map(PathBuf::from));
    let mut command = cargo.command();
    command.args(["build", "--release", "--lib", "--message-format=json", "--target", TARGET]).stderr(Stdio::inherit());
    let output = cargo.output(&mut command)?;
    let lines = output.stdout.split(|&byte| byte == b'\n');
    let events: Vec<Json> = lines.filter_map(|line| serde_json::from_slice(line).ok()).collect();

    let messages = events.iter().map(|event| &event["message"]);
    if messages.clone().any(lacks_standard_library) {
        return Err(cargo
            .missing(&format!("Rust's {TARGET} target"))
            .help(format!("run `rustup target add {TARGET}`")));
    }
    messages.filter_map(|message| message["rendered"].as_str()).for_each(|text| eprint!("{text}"));
    if !output.status.success() {
        return Err(cargo.failed());
    }
    // The crate itself is built after all that it depends on.
    let built = events.iter().filter_map(|event| event["filenames"].as_array()).next_back();
    let module = built.into_iter().flatten().filter_map(Json::as_str).find(|path| path.ends_with(".wasm"));
    let module = module.ok_or_else(|| {
        Failure::error("this crate is not a pack").help("add crate-type = [\"cdylib\"] under [lib] in Cargo.toml")
    })?;
    component::wrap(&disk::read(Path::new(module))?)
}

fn lacks_standard_library(message: &Json) -> bool {
    let text = message["message"].as_str().unwrap_or_default();
    message["code"]["code"] == "E0463" && (text.ends_with("`core`") || text.ends_with("`std`"))
}
