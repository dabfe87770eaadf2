//! The functions that libFuzzer calls. `FUZZ_TARGET` names the target, and an input's first byte picks the property.

#![no_main]
#![allow(unsafe_code, reason = "libFuzzer finds these functions by name, and passes a pointer")]

use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs, io, process};

use stepwell_fuzz::{Property, TARGETS};

/// How many of each property's seeded inputs start the corpus.
const SEEDS: u64 = 30;

/// Without a name, it lists the targets.
static PROPERTIES: LazyLock<&[Property]> = LazyLock::new(|| {
    let (name, names) = (env::var("FUZZ_TARGET").unwrap_or_default(), TARGETS.map(|target| target.name).join(" "));
    match TARGETS.iter().find(|target| target.name == name) {
        Some(target) => return target.properties,
        None if name.is_empty() => println!("{names}"),
        None => eprintln!("error: there is no target \"{name}\"; use one of: {names}"),
    }
    process::exit(if name.is_empty() { 0 } else { 2 })
});

#[unsafe(no_mangle)]
extern "C" fn LLVMFuzzerInitialize() -> i32 {
    LazyLock::force(&PROPERTIES);
    if let Some(folder) = env::var_os("FUZZ_FOLDER") {
        prepare(Path::new(&folder)).expect("FUZZ_FOLDER can be written");
    }
    0
}

/// # Safety
///
/// `start` points at `length` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn LLVMFuzzerTestOneInput(start: *const u8, length: usize) -> i32 {
    if let [choice, input @ ..] = unsafe { std::slice::from_raw_parts(start, length) } {
        let property = &PROPERTIES[usize::from(*choice) % PROPERTIES.len()];
        if std::panic::catch_unwind(|| (property.check)(input)).is_err() {
            eprintln!("\"{}\" fails for b\"{}\"", property.name, input.escape_ascii());
            process::abort();
        }
    }
    0
}

/// Writes the first corpus, and the dictionary.
fn prepare(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder.join("corpus"))?;
    let mut dictionary = String::new();
    for (choice, property) in (0u8..).zip(*PROPERTIES) {
        for seed in 0..SEEDS {
            let input = [vec![choice], property.inputs.make(seed)].concat();
            fs::write(folder.join(format!("corpus/seed-{choice}-{seed}")), input)?;
        }
        for piece in property.inputs.pieces.split('~').filter(|piece| !piece.is_empty()) {
            dictionary += &format!("\"{}\"\n", String::from_iter(piece.bytes().map(|byte| format!("\\x{byte:02x}"))));
        }
    }
    fs::write(folder.join("dictionary"), dictionary)
}
