//! Tells the bindings where the WIT is. A package needs the link `wit`, which Git on Windows checks out as a file.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(without_links)");
    if std::path::Path::new("wit").is_file() {
        println!("cargo::rustc-cfg=without_links");
    }
}
