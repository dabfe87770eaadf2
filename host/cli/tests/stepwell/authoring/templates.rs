//! From nothing to a passing step in three commands, in each language.

use std::time::Instant;

use super::{build, new_pack};
use crate::servers::scripted::{Server, reply};
use crate::support::{Output, Project, repository};

/// Every template gets the same feature, and must also fail it when it expects something else.
fn passes_with_template(language: &str) -> Project {
    let project = new_pack("tea-shop", language);
    build(&project).passes().says("Built pack.wasm: tea-shop 0.1.0, with 1 step\n").never_says("warning");
    let feature = project.read("features/slugs.feature");
    assert!(feature.contains(r#"Then the slug of "Green Tea" should be "green-tea""#), "{feature}");
    project.run(&[]).passes().says("1 passed");

    let project = project.file("wrong.feature", feature.replace("green-tea", "black-tea"));
    project.run(&["wrong.feature"]).fails().says("the slug differs").says("green-tea");
    project
}

#[test]
fn the_rust_template_passes_and_can_become_the_guides_example() {
    let project = passes_with_template("rust");
    let guide = std::fs::read_to_string(repository().join("docs/writing-packs.md")).unwrap();
    let block = |language| guide.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let shop = Server::start(|_, _| reply(201, &[], ""));
    let project = project
        .file("src/lib.rs", block("rust"))
        .file("stepwell.toml", block("toml").replace("8080", &shop.port.to_string()))
        .file("stock.feature", "Feature: F\nScenario: S\nGiven the shop stocks\n| item | count |\n| tea | 2 |");
    build(&project).passes();
    project.run(&["stock.feature", &format!("-Dshop.url=http://localhost:{}", shop.port)]).passes();
    assert_eq!(shop.received()[0].body, b"item=tea&count=2");
}

#[test]
fn the_javascript_template_passes() {
    passes_with_template("js");
}

#[test]
fn the_go_template_passes() {
    passes_with_template("go");
}

#[test]
fn the_c_template_passes() {
    passes_with_template("c");
}

#[test]
fn the_python_template_passes_and_its_second_run_takes_under_a_tenth_of_the_first() {
    let project = passes_with_template("python");
    let time_run = || {
        let start = Instant::now();
        Output::of(project.command().arg("run").env("STEPWELL_CACHE_DIR", project.path("cache"))).passes();
        start.elapsed()
    };
    let first = time_run();
    // The best of three, so that a moment's load on the machine does not count.
    let second = (0..3).map(|_| time_run()).min().unwrap();
    println!("the first run took {first:?}, and the second {second:?}");
    assert!(second < first / 10);
}

#[test]
fn a_pack_builds_from_outside_its_folder_and_in_a_clone_that_lacks_the_sdk() {
    let project = Project::empty();
    project.stepwell(&["pack", "new", "packs/shop", "--lang", "c"]).passes().says("cd packs/shop");
    assert!(project.read("packs/shop/.gitignore").contains("/.stepwell\n"));
    std::fs::remove_dir_all(project.path("packs/shop/.stepwell")).unwrap();
    project.stepwell(&["pack", "build", "packs/shop"]).passes().says("Built packs/shop/pack.wasm: shop");
    project.run(&["packs/shop/features", "--uses", "packs/shop/pack.wasm"]).passes();
}

#[test]
fn a_build_replaces_the_sdk_of_another_version() {
    let project = new_pack("shop", "c")
        .file(".stepwell/sdk/wit/retired.wit", "this does not parse")
        .file(".stepwell/sdk/c/stepwell.h", "#error old");
    build(&project).passes();
}
