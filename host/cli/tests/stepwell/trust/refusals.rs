//! Files that are not packs for this version.

use crate::support::{Project, test_pack};

fn refuses(bytes: impl AsRef<[u8]>, message: &str, help: &str) {
    let project = Project::with_steps("Given a is \"1\"").file("a.wasm", bytes);
    for arguments in [["run", "--uses", "a.wasm"], ["pack", "inspect", "a.wasm"], ["pack", "add", "a.wasm"]] {
        project.stepwell(&arguments).is_refused().says(message).says(help);
    }
    assert!(!project.path("stepwell.toml").exists());
}

/// The probe, with one text in place of another of the same length.
fn probe_with(old: &str, new: &str) -> Vec<u8> {
    let mut bytes = std::fs::read(test_pack("probe")).unwrap();
    for start in 0..bytes.len() {
        if bytes[start..].starts_with(old.as_bytes()) {
            bytes[start..start + new.len()].copy_from_slice(new.as_bytes());
        }
    }
    bytes
}

#[test]
fn each_kind_of_wrong_file_is_told_apart() {
    refuses("<html>", "a.wasm is not a WebAssembly component", "name the .wasm file");
    refuses(b"\0asm\x01\0\0\0", "it is a core module", "stepwell pack build");
    refuses(&std::fs::read(test_pack("probe")).unwrap()[..5000], "not a WebAssembly component", "cut short");
    refuses(b"\0asm\x0d\0\x01\0", "component, but not a pack", "pack new");
}

#[test]
fn another_version_of_the_contract_is_named() {
    refuses(probe_with("@0.1.0", "@0.9.0"), "was built for stepwell:pack@0.9.0", "build it again");
}

#[test]
fn an_interface_that_the_host_lacks_is_named() {
    refuses(probe_with("stepwell:pack/clock", "stepwell:pack/clack"), "stepwell:pack/clack", "build it again");
}
