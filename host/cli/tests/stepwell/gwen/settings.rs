//! Gwen's settings files, and their order.

use super::{LENIENT, run};
use crate::support::Project;

fn showing(placeholders: &str) -> Project {
    Project::with_steps(&format!("When I write \"{placeholders}\" to \"out.txt\" file"))
}

#[test]
fn each_source_overrides_the_weaker_ones() {
    // Each source gives its own name and all later ones its letter.
    let names = ["a", "b", "c", "d", "e", "f", "g", "h"];
    let from =
        |first: usize| names[first..].iter().map(|name| format!("s.{name} = {}\n", names[first])).collect::<String>();
    let project = showing(&names.map(|name| format!("${{s.{name}}}")).concat())
        .file("gwen.conf", from(0) + "gwen { baseDir = suite, launch.options.conf = [first.conf, second.json] }")
        .file("gwen.json", "not read")
        .file("suite/conf/env/staging.conf", from(1))
        .file("second.json", r#"{"s": {"c": "c", "d": "c"}}"#)
        .file("first.conf", from(3))
        .file("suite/conf/profiles/nightly.conf", from(4))
        .file("home/gwen.conf", from(5))
        .file("suite/conf/browsers/chrome.properties", from(6));
    run(&project, &[LENIENT[0], LENIENT[1], "--env", "nightly", "-Ds.h=h"], &[("GWEN_ENV", "staging")]).passes();
    assert_eq!(project.read("out.txt"), "abcdefgh");
}

#[test]
fn hocon_substitutes_from_other_files_the_command_line_and_the_environment() {
    let conf = r#"include "common"
        gwen { behavior.rules = lenient, feature.mode = imperative }
        url = ${host}":"${SHOP_PORT}/${path}${?NOT_SET}
        late = "${url}?${gwen.state.level}"
        reports = ${gwen.outDir}/mine"#;
    let project = showing("${late} ${reports}").file("gwen.conf", conf).file("common.conf", "host = shop");
    run(&project, &["-Dpath=menu"], &[("SHOP_PORT", "81")]).passes();
    assert_eq!(project.read("out.txt"), "shop:81/menu?feature ./output/mine");
}

#[test]
fn hocon_cannot_read_the_environment_beyond_the_grant() {
    let narrowed = "[packs.gwen.allow]\nenv = [\"GWEN_*\", \"HOME\", \"USER*\"]";
    let project = showing("${token}").file("gwen.conf", "token = ${SHOP_TOKEN}").file("stepwell.toml", narrowed);
    let refused = run(&project, &LENIENT, &[("SHOP_TOKEN", "t0ken")]);
    refused.is_refused().says("gwen.conf:1:9: ${SHOP_TOKEN} is not defined");
}

#[test]
fn a_masked_setting_stays_masked_when_a_stronger_file_gives_it() {
    let project = Project::with_steps("Then shop.pin should be \"pin-of-home\"\nAnd shop.pin should be blank")
        .file("gwen.conf", "\"shop.pin:masked\" = pin-of-project")
        .file("home/gwen.properties", "shop.pin=pin-of-home");
    run(&project, &LENIENT, &[]).fails().says("should be blank but got '*****'").never_says("pin-of-");
}

#[test]
fn launch_options_stand_in_for_the_command_line() {
    let conf = r#"gwen.baseDir = suite
        gwen.launch.options { features = ["${gwen.baseDir}/specs"], meta = ["${gwen.baseDir}/meta", none] }
        gwen.launch.options.tags = ["@a", "@b", "~@c"]"#;
    let scenario = |tags: &str| format!("{tags}\nScenario: s\nWhen {} is noted\n", tags.replace('@', ""));
    let project = Project::empty()
        .file("gwen.conf", conf)
        .file("suite/specs/a.feature", format!("Feature: A\n{}", ["@a", "@b", "@b @c", "@d"].map(scenario).concat()))
        .file("suite/meta/a.meta", "Feature: M\n@StepDef\nScenario: <x> is noted\nWhen I note \"$<x>\"")
        .file(
            "home/gwen.meta",
            "Feature: M\n@StepDef\nScenario: I note \"<x>\"\nWhen I append <x> to \"out.txt\" file",
        );
    run(&project, &LENIENT, &[("GWEN_DRY_RUN", "true")]).passes();
    assert!(!project.path("out.txt").exists());
    run(&project, &LENIENT, &[]).passes();
    assert_eq!(project.read("out.txt"), "ab");
}

#[test]
fn a_wrong_setting_is_refused_and_an_unknown_one_is_named() {
    let with = |conf: &str| run(&showing("x").file("gwen.conf", conf), &LENIENT, &[]);
    with("gwen {\n  a = ]\n}").is_refused().says("gwen.conf:2:7: invalid HOCON");
    with("gwen.state.level = page").is_refused().says("${gwen.state.level}").says("scenario, feature");
    with("gwen.format.locale.date = de-DE").is_refused().says("only English");
    with("gwen.state.levle = feature").passes().says("did you mean \"gwen.state.level\"");
}
