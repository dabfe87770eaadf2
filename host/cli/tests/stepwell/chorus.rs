//! The `chorus` dialect.

use crate::support::{Output, Project, run_features};
use crate::twins::{assert_all_fail, assert_none_lacks_a_twin};

fn run(project: &Project, arguments: &[&str]) -> Output {
    project.run(&[&["--uses", "chorus"], arguments].concat())
}

#[test]
fn its_features_pass() {
    run_features("chorus", &[]).passes().says("own properties [large]").says("by its look: -7");
}

#[test]
fn every_check_can_fail() {
    let prelude =
        "Given I create a context variable n with value 5\nAnd I create a context variable word with value tea";
    let twins = [
        ("context variable n has the value 5.1", "the context variable n differs"),
        ("context variable word has the value coffee", "'coffee'\n'tea'"),
        ("context variable m has the value null", "there is no context variable m"),
        ("context variable m exists", "there is no context variable m"),
        ("the type of context variable n is long", "is a Long, not a long"),
        ("the context variable word is a Long", "is a String, not a Long"),
        ("the context is empty", "the context holds n, word"),
        ("I increment the context variable word", "is 'tea', which is not a number"),
        ("I divide the context variable n by 0.0", "cannot divide by zero"),
        ("I add 1.2.3 to the context variable n", "cannot use \"1.2.3\" as a number"),
        ("I execute the statement 'select * from lost' on the shop database", "no such table"),
        ("I connect to the other database", "there is no database called \"other\""),
    ];
    let arguments = ["--uses", "chorus", "-D", "sql.shop.url=sqlite::memory:"];
    let mut failed = assert_all_fail(Project::empty(), &arguments, prelude, &twins);
    failed.extend(crate::web::dialects::selenium_twins());
    assert_none_lacks_a_twin("chorus", &failed);
}

#[test]
fn the_start_of_a_feature_leaves_nothing_in_the_context() {
    let feature = "Feature: F\nFeature-Start:\nFirst I create a context variable a with value 1
        Scenario: S\nCheck context variable a exists";
    run(&Project::with_feature(feature), &[]).fails().says("there is no context variable a");
}

#[test]
fn later_layers_of_properties_win() {
    let feature = "Configurations: c\nFeature: Chorus Context\nScenario: S\nCheck context variable k has value ${want}";
    let layers = [
        ("src/test/resources/chorus.properties", ""),
        ("chorus.properties", "configurations.c."),
        ("chorus.properties", "profiles.p."),
        ("features/chorus.properties", ""),
        ("features/test.properties", ""),
        ("features/test-c.properties", ""),
        ("features/conf/chorus.properties", ""),
        ("features/conf/test.properties", ""),
        ("features/conf/test-c.properties", ""),
        ("features/chorus.properties", "configurations.c."),
        ("features/chorus.properties", "profiles.p."),
    ];
    let mut project = Project::with_feature(feature);
    for (number, (file, prefix)) in layers.into_iter().enumerate() {
        let old = std::fs::read_to_string(project.path(file)).unwrap_or_default();
        project = project.file(file, format!("{prefix}context.k : layer{number}\nprofiles.q.context.k=other\n{old}"));
        run(&project, &["-D", "chorusProfile=p", "-D", &format!("want=layer{number}")]).passes();
    }
    run(&project, &["-D", "chorus.profile=q", "-D", "want=other"]).passes();
}

#[test]
fn a_seeded_number_is_a_text_and_needs_the_handler() {
    let project = |name| {
        let feature = format!("Feature: {name}\nScenario: S\nCheck context variable n has value 5");
        Project::with_feature(&feature).file("features/test.properties", "context.n=5")
    };
    run(&project("Chorus Context"), &[]).fails().says("'5'");
    run(&project("Other"), &[]).fails().says("there is no context variable n");
}

#[test]
fn properties_come_from_a_database_unless_a_file_gives_them() {
    let properties = "dbproperties.main.jdbc.url=jdbc:sqlite::memory:
        dbproperties.main.jdbc.sql=select 'context.a' as property, 'db' as value union select 'context.b', 'db'
        context.b=file";
    let steps = "Check context variable a has value db\nAnd context variable b has value file";
    let project = Project::with_feature(&format!("Feature: Chorus Context\nScenario: S\n{steps}"));
    run(&project.file("features/test.properties", properties), &[]).passes();
}

#[test]
fn tags_come_from_the_last_line_and_from_a_column() {
    let feature = "Feature: F\n@lost\n@kept\nScenario-Outline: S\nGiven I wait 0 seconds\nExamples:
        | n | chorusTags |\n| 1 | @odd @first |\n| 2 | |\n| 3 | @odd |";
    let project = Project::with_feature(feature);
    run(&project, &["--tags", "@kept"]).passes().says("3 passed");
    run(&project, &["--tags", "@odd and not @first"]).passes().says("1 passed").says("S 3");
    run(&project, &["--tags", "@lost"]).is_refused();
}

#[test]
fn a_background_is_for_the_scenarios_below_it() {
    let feature = "Feature: F\nRule: this is prose\nScenario: A\nCheck the context is empty\n
        Background:\nFirst I create a context variable a with value 'x # y'
        Scenario: B\nCheck context variable a has value 'x # y'  # a comment";
    run(&Project::with_feature(feature), &[]).passes().says("2 passed");
}

#[test]
fn what_chorus_cannot_parse_is_refused() {
    for (text, line, message) in [
        ("Feature: F\nScenario: S\nGiven", 3, "this step is only one word"),
        ("Feature: F\nUses: Timers", 2, "`Uses:` must stand above `Feature:`"),
        ("Feature: F\nFeature: G", 2, "a file holds one feature"),
        ("Uses: My Handler\nFeature: F\nScenario: S\nGiven I wait 0 seconds", 1, "My Handler"),
    ] {
        run(&Project::with_feature(text), &[]).is_refused().says(&format!("test.feature:{line}:")).says(message);
    }
}

#[test]
#[cfg(unix)]
fn process_properties_may_name_the_working_folder() {
    let properties = "processes.default.logging=true\nprocesses.default.logDirectory=${user.dir}/test/chorus/logs";
    let feature = "Uses: Processes\nConfigurations: c\nFeature: F\nScenario: S
        Given I start a myProcess process named pub
        When I write 'my text no line terminator' to the pub process
        Then I read 'my .* terminator' from the pub process within 50 seconds";
    let project = Project::with_feature(feature).file("chorus.properties", properties);
    let project = project.file("features/test.properties", "processes.myProcess.pathToExecutable=/bin/cat");
    run(&project, &[]).passes();
    assert_eq!(project.read("test/chorus/logs/test-c-pub-out.log"), "my text no line terminator");
}
