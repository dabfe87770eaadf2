//! Lists every function that the WIT offers to a pack, as an expression of their addresses.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const WIT: &str = "wit";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={WIT}");
    let mut list = String::new();
    let world = fs::read_to_string(format!("{WIT}/world.wit"))?;
    for interface in world.lines().filter_map(|line| line.trim().strip_prefix("import ")?.strip_suffix(';')) {
        let text = fs::read_to_string(format!("{WIT}/{interface}.wit"))?;
        for (function, _) in text.lines().filter_map(|line| line.trim().split_once(": func(")) {
            writeln!(list, "host::{} as *const (),", format!("{interface}::{function}").replace('-', "_"))?;
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("imports.rs"), format!("[\n{list}]"))?)
}
