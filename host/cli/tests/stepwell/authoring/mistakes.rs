//! What `pack new` and `pack build` say when they cannot do their work.

use std::os::unix::fs::PermissionsExt;

use super::{build, build_command, new_pack};
use crate::support::{Output, Project};

#[test]
fn a_new_pack_needs_a_usable_name_and_a_known_language() {
    let project = Project::empty().file("taken/notes.txt", "mine");
    let new = |name, language| project.stepwell(&["pack", "new", name, "--lang", language]);
    new("Tea Shop", "c").is_refused().says("use lower-case letters, digits and hyphens");
    new("9lives", "c").is_refused().says("start it with a letter");
    new("http", "c").is_refused().says("the name of a bundled pack");
    new("taken", "c").is_refused().says("taken already exists");
    new("shop", "cobol").is_refused().says("rust, python, js, go, c");
    assert_eq!(project.path("").read_dir().unwrap().count(), 1);
    assert_eq!(project.path("taken").read_dir().unwrap().count(), 1);
}

#[test]
fn a_folder_must_hold_exactly_one_pack() {
    Project::empty().stepwell(&["pack", "build"]).is_refused().says("no pack to build in this folder").says("pack new");
    let both = new_pack("shop", "js").file("pack.ts", "");
    both.stepwell(&["pack", "build"]).is_refused().says("more than one pack: pack.js, pack.ts");
}

/// Builds with nothing on `PATH` but the project's `bin`.
fn build_without_tools(project: &Project) -> Output {
    let mut command = project.command();
    Output::of(
        command
            .args(["pack", "build"])
            .env("PATH", project.path("bin"))
            .env_remove("CARGO")
            .env_remove("WASI_SDK_PATH"),
    )
}

fn with_script(project: Project, path: &str, script: &str) -> Project {
    let project = project.file(path, format!("#!/bin/sh\n{script}\n"));
    std::fs::set_permissions(project.path(path), PermissionsExt::from_mode(0o755)).unwrap();
    project
}

#[test]
fn a_missing_tool_is_named_with_how_to_install_it() {
    for (language, tool, install) in [
        ("rust", "cargo", "rustup target add wasm32-unknown-unknown"),
        ("python", "componentize-py", "pip install -r requirements.txt"),
        ("js", "jco", "npm install"),
        ("go", "go", "install Go 1.24 or later"),
        ("c", "clang", "apt install clang lld wasi-libc libclang-rt-dev-wasm32"),
    ] {
        let output = build_without_tools(&new_pack("shop", language));
        output.is_refused().says(&format!("needs {tool}, which is not installed")).says(install);
    }
}

#[test]
fn a_toolchain_that_lacks_a_part_is_told_from_a_mistake_in_the_pack() {
    let no_target = r#"{"message": {"message": "can't find crate for `core`", "code": {"code": "E0463"}}}"#;
    let no_target = format!("echo '{}'; exit 101", no_target.replace('\'', r"'\''"));
    for (language, tool, script, wanted) in [
        ("rust", "cargo", no_target.as_str(), "run `rustup target add wasm32-unknown-unknown`"),
        ("go", "go", "echo go1.19.8", "needs Go 1.24 or later"),
        ("c", "clang", "exit 1", "needs clang's WebAssembly linker and C library"),
    ] {
        let project = with_script(new_pack("shop", language), &format!("bin/{tool}"), script);
        build_without_tools(&project).is_refused().says(wanted);
    }
}

#[test]
fn a_tool_installed_in_the_project_is_used() {
    for (language, path) in [("python", ".venv/bin/componentize-py"), ("js", "node_modules/.bin/jco")] {
        let project = with_script(new_pack("shop", language), path, "echo the project has its own; exit 1");
        Output::of(&mut build_command(&project)).is_refused().says("the project has its own");
    }
}

#[test]
fn a_mistake_in_the_source_is_shown_in_the_compilers_words() {
    for (language, file, source, wanted) in [
        ("c", "pack.c", "int broken = ;", "pack.c:1:14"),
        ("go", "pack.go", "package main\nvar broken int = \"\"", "pack.go:2:18"),
        ("js", "pack.js", "import 'no-such-package';", "no-such-package"),
    ] {
        let project = new_pack("shop", language).file(file, source);
        build(&project).is_refused().says(wanted).says("could not build the pack");
        assert!(!project.path("pack.wasm").exists());
    }
}

#[test]
fn a_broken_pattern_fails_the_build() {
    let project = new_pack("shop", "c");
    let source = project.read("pack.c").replace("of {string}", "of {title}");
    build(&project.file("pack.c", source)).is_refused().says("there is no parameter type {title}");
}

/// Declaring needs no host, so an ordinary Python shows these without the cost of a build each.
#[test]
fn the_python_sdk_refuses_a_step_that_would_check_less_than_it_says() {
    let project = new_pack("shop", "python");
    let mut bindings = std::process::Command::new(crate::support::target().join("tools/venv/bin/componentize-py"));
    bindings.args(["-d", ".stepwell/sdk/wit", "-w", "pack", "--world-module", "stepwell_wit", "bindings", "bindings"]);
    Output::of(bindings.current_dir(project.path(""))).passes();
    let step = "from stepwell import Pack\npack = Pack('shop')\n@pack.assertion('it is {int}', example='it is 1')\n";
    for (source, wanted) in [
        (format!("{step}async def check(number): assert number"), "without `async` or `yield`"),
        (format!("{step}def check(number): yield number"), "without `async` or `yield`"),
        (format!("{step}def check(): pass"), "check has no argument for {int}"),
        (format!("{step}def check(number, more): pass"), "has no parameter for the argument more"),
        (format!("{step}def check(number: list[int]): pass"), "cannot be read from a text"),
        (format!("{step}def check(number): assert (number, 'why')"), "this assertion cannot fail"),
        (String::new(), "must create one stepwell.Pack, but it creates 0"),
    ] {
        std::fs::write(project.path("pack.py"), source).unwrap();
        let mut python = crate::servers::python();
        python.args(["-c", "import stepwell_main"]).env("PYTHONPATH", ".stepwell/sdk/python:bindings");
        Output::of(python.current_dir(project.path(""))).fails().says(wanted);
    }
}
