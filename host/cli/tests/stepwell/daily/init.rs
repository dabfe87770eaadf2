//! `stepwell init`.

use crate::support::{Live, Project};

const KARATE: &str = "Feature: F\nScenario: S\n* def a = 1\n* match a == 1\n";
const GWEN: &str = "Feature: F\nScenario: S\nGiven a is \"1\"\nWhen I capture a as b\nThen b should be \"1\"\n";
const CHORUS: &str =
    "Uses: Chorus Context\nFeature: F\nScenario: S\nFirst I create a context variable a with the value 1\n";

/// Initialises a project, whose one scenario must then pass, and gives what was written.
#[track_caller]
fn adopt(project: &Project) -> String {
    project.stepwell(&["init"]).passes();
    project.stepwell(&["check"]).passes();
    project.run(&[]).passes().says("1 scenario (1 passed)");
    project.read("stepwell.toml").lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("; ")
}

#[test]
fn an_empty_folder_becomes_a_project_that_passes_and_can_fail() {
    let project = Project::empty();
    project.stepwell(&["init"]).passes().says("Created features/welcome.feature");
    project.stepwell(&["check", "--strict"]).passes();
    project.run(&[]).passes().says("3 passed");
    project.run(&["-D", "salutation=Bye"]).fails().says("2 failed");

    project.stepwell(&["init", "deep/shop"]).passes().says("cd deep/shop");
    assert!(project.path("deep/shop/features/welcome.meta").exists());
}

#[test]
fn nothing_is_overwritten() {
    let project = Project::empty().file("features/welcome.meta", "mine");
    project.stepwell(&["init"]).passes().says("Kept features/welcome.meta");
    assert_eq!(project.read("features/welcome.meta"), "mine");

    let project = Project::empty().file("stepwell.toml", "# mine").file("karate-config.js", "");
    project.stepwell(&["init"]).passes().says("nothing was written");
    assert_eq!(project.read("stepwell.toml"), "# mine");
    assert!(!project.path("features").exists());

    project.stepwell(&["init", "stepwell.toml"]).is_refused().says("cannot create stepwell.toml");
}

#[test]
fn a_karate_project_is_recognised() {
    let config = "function fn() { return {} }";
    let maven = Project::empty()
        .file("src/test/java/karate-config.js", config)
        .file("src/test/java/shop/a.feature", KARATE)
        .file("target/test-classes/shop/a.feature", KARATE);
    assert_eq!(adopt(&maven), r#"uses = ["karate"]"#);
    let gradle = Project::empty()
        .file("build.gradle.kts", "testImplementation(\"io.karatelabs:karate-junit5:1.5.1\")")
        .file("src/test/java/Runner.java", "")
        .file("src/test/resources/shop/a.feature", KARATE);
    assert_eq!(adopt(&gradle), r#"uses = ["karate"]; paths = ["src/test/resources/shop"]"#);
    assert_eq!(adopt(&Project::empty().file("a.feature", KARATE)), r#"uses = ["karate"]; paths = ["a.feature"]"#);
}

#[test]
fn a_gwen_project_keeps_the_paths_of_its_own_settings() {
    let conf = "gwen { feature.mode = imperative\n launch.options.features = [\"gwen/features\"] }";
    let project = Project::empty().file("gwen.conf", conf).file("gwen/features/a.feature", GWEN);
    assert_eq!(adopt(&project.file("gwen/samples/b.feature", GWEN)), r#"uses = ["gwen"]"#);
    let project = Project::empty().file("gwen.properties", "gwen.feature.mode=imperative").file("e2e/a.feature", GWEN);
    assert_eq!(adopt(&project), r#"uses = ["gwen"]; paths = ["e2e"]"#);
}

#[test]
fn a_chorus_project_is_recognised() {
    let project = Project::empty().file("src/test/features/a.feature", CHORUS);
    assert_eq!(adopt(&project), r#"uses = ["chorus"]; paths = ["src/test/features"]"#);
}

#[test]
fn a_pandaria_project_is_recognised() {
    let project = Project::empty()
        .file("build.gradle", "testImplementation 'com.github.jakimli.pandaria:pandaria-core:0.3.4'")
        .file(
            "src/test/resources/features/a.feature",
            "Feature: F\nScenario: S\n* var: a='tea'\n* verify: ${a}='tea'\n",
        );
    assert!(adopt(&project).starts_with(r#"uses = ["pandaria"]"#));
    let script = "var: a='tea'\nverify: ${a}='tea'\n";
    Live::start(project.command().arg("repl")).press(script).close_input().exits(0);
}

#[test]
fn a_gauge_project_gets_the_dialect_of_its_steps() {
    let spec = |steps: &str| {
        Project::empty().file("manifest.json", "{}").file("specs/a.spec", format!("# A\n## S\n{steps}\n"))
    };
    let api = spec("* Store \"a\" = \"1\" in scenario").file("requirements.txt", "gauge-api-steps==0.26");
    assert_eq!(adopt(&api), r#"uses = ["gauge-api"]"#);
    let server = crate::servers::scripted::Server::ok();
    assert_eq!(
        adopt(&spec(&format!("* BASE \"{}\"\n* GET \"/\"\n* STATUS \"200\"", server.url))),
        r#"uses = ["gstack"]"#
    );
    let plain = spec("* I wait 1 millisecond");
    assert_eq!(adopt(&plain), "");
    assert!(!plain.path("features").exists());
}

#[test]
fn signs_of_two_dialects_are_left_to_the_user() {
    let project =
        Project::empty().file("api/karate-config.js", "").file("web/gwen.conf", "").file("api/a.feature", KARATE);
    project.stepwell(&["init"]).is_refused().says("more than one dialect").says("gwen.conf").says("--uses");
    project.stepwell(&["init", "--uses", "karat"]).is_refused().says("did you mean \"karate\"");
    assert!(!project.path("stepwell.toml").exists());
    project.stepwell(&["init", "--uses", "karate"]).passes();
    project.run(&[]).passes();
}
