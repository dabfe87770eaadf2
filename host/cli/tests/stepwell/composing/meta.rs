//! How meta files are found, and in which order they count.

use super::with_meta;
use crate::servers::scripted::Server;
use crate::support::Project;

fn origin(name: &str) -> String {
    format!("Feature: Meta\n@StepDef\nScenario: I look\n* origin is \"{name}\"\n")
}

fn expecting(tags: &str, name: &str) -> Project {
    Project::with_feature(&format!("{tags}\nFeature: F\nScenario: S\n* I look\n* origin should be \"{name}\""))
        .file("shared/deep/a.meta", origin("shared"))
}

#[test]
fn later_files_replace_the_macros_of_earlier_ones() {
    expecting("", "shared").run(&[]).fails().says("not defined");
    expecting("", "shared").run(&["--meta", "shared"]).passes();
    expecting("", "shared").file("stepwell.toml", "meta = [\"shared/deep/a.meta\"]").run(&[]).passes();
    expecting("", "beside").file("features/test.meta", origin("beside")).run(&["--meta", "shared"]).passes();
    let imported = expecting("@Import('b.meta')", "imported").file("features/b.meta", origin("imported"));
    imported.file("features/test.meta", origin("beside")).run(&["--meta", "shared"]).passes();
}

#[test]
fn an_import_loads_before_its_importer_and_only_once() {
    let setup = "Feature: Setup\nScenario: Count\n* count is \"${count ?: blank}1\"\n@StepDef\nScenario: I look\n* origin is \"setup\"";
    let feature = "@Import('${shared}/setup.meta')\nFeature: F\nScenario: S\n* I look\n* origin should be \"own\"\n* count should be \"1\"";
    let own = format!("@Import(\"../lib/setup.meta\")\n{}", origin("own"));
    let project = Project::with_feature(feature).file("lib/setup.meta", setup).file("features/test.meta", own);
    project.run(&["-D", "shared=lib"]).passes();
}

#[test]
fn a_bad_import_is_refused_at_its_tag() {
    expecting("@Import('none.meta')", "")
        .run(&[])
        .is_refused()
        .says("there is no file none.meta")
        .says("test.feature:1:1");
    expecting("@Import('test.feature')", "").run(&[]).is_refused().says("only a .meta file");
    let circle = expecting("@Import('a.meta')", "").file("a.meta", "@Import('b.meta')\nFeature: A");
    circle.file("b.meta", "@Import('a.meta')\nFeature: B").run(&[]).is_refused().says("a.meta -> b.meta -> a.meta");
    expecting("", "").run(&["--meta", "sharde"]).is_refused().says("did you mean shared?");
}

#[test]
fn a_broken_meta_file_stops_only_the_features_that_load_it() {
    let project = with_meta("* a is \"\"", "Scenario: S\n* a\n|1|\n|1|2|");
    let project = project.file("features/other.feature", "Feature: O\nScenario: S\n* a is \"\"");
    project.run(&[]).is_refused().says("features/test.meta:5").says("1 passed");
}

#[test]
fn a_meta_file_names_the_packs_that_its_macros_need() {
    let meta = format!(
        "Uses: {}\nFeature: M\n@StepDef\nScenario: all is well\n* the probe passes",
        crate::support::test_pack("probe")
    );
    Project::with_steps("* all is well").file("features/test.meta", meta).run(&[]).passes();
}

#[test]
fn features_and_specs_share_one_way_to_sign_in() {
    let server = Server::ok();
    let meta = format!(
        "Feature: Meta\n@StepDef\nScenario: I sign in as <user>\n* I send a POST request to \"{}/login/$<user>\"",
        server.url
    );
    let project = Project::with_steps("Given I sign in as ada")
        .file("features/then.feature", "Feature: F\nScenario: S\nGiven I sign in as bob")
        .file("features/third.spec", "# F\n## S\n* I sign in as cy")
        .file("shared/login.meta", meta);
    project.run(&["--meta", "shared"]).passes();
    let targets = Vec::from_iter(server.received().into_iter().map(|request| request.target));
    assert_eq!(targets, ["/login/ada", "/login/bob", "/login/cy"]);
}
