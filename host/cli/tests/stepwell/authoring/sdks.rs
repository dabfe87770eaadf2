//! Each SDK's whole surface, through the sample packs in `sdk/tests`, each of which is built once.

use std::sync::OnceLock;

use serde_json::{Value, json};

use super::{build, new_pack};
use crate::servers::httpbin;
use crate::servers::scripted::{ClosedPort, Server, reply};
use crate::support::{Output, Project, repository};
use crate::twins::{Twin, assert_all_fail};

const LANGUAGES: [&str; 4] = ["python", "js", "go", "c"];
const CONFIGURATION: &str = "uses = ['sample']\n[packs.sample]\npath = 'pack.wasm'\n";
const GRANTS: &str = "allow = { net = ['127.0.0.1:*'], read = ['out'], write = ['out'], env = ['SAMPLE_*'] }\n";

fn component(language: &str) -> &'static [u8] {
    static BUILT: [OnceLock<Result<Vec<u8>, String>>; 4] = [const { OnceLock::new() }; 4];
    let built = BUILT[LANGUAGES.iter().position(|&known| known == language).unwrap()].get_or_init(|| {
        let project = new_pack("sample", language);
        for source in repository().join("sdk/tests").join(language).read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(source.path(), project.path("").join(source.file_name())).unwrap();
        }
        if language == "js" {
            std::fs::remove_file(project.path("pack.js")).unwrap();
        }
        let output = build(&project);
        if output.code == Some(0) { Ok(std::fs::read(project.path("pack.wasm")).unwrap()) } else { Err(output.text()) }
    });
    built.as_ref().unwrap_or_else(|output| panic!("the {language} sample does not build:\n{output}"))
}

fn with_sample(project: Project, language: &str) -> Project {
    project.file("stepwell.toml", CONFIGURATION).file("pack.wasm", component(language))
}

fn with_feature(language: &str, name: &str) -> Project {
    let feature = std::fs::read(repository().join("sdk/tests").join(name)).unwrap();
    with_sample(Project::empty(), language).file(&format!("features/{name}"), feature)
}

fn run_steps(language: &str, steps: &str) -> Output {
    with_sample(Project::with_steps(steps), language).run(&["--verbose"])
}

fn all_fail(language: &str, twins: &[Twin]) {
    assert_all_fail(with_sample(Project::empty(), language), &[], r#"Given I note "tea" as drink"#, twins);
}

fn kind_of_failure(language: &str, steps: &str) -> String {
    let project = with_sample(Project::with_steps(steps), language);
    project.run(&["--report", "junit=junit.xml"]).fails();
    project.read("junit.xml").split(" type=\"").nth(1).unwrap().split('"').next().unwrap().to_owned()
}

fn has_the_basics(language: &str, crash: &str) {
    let project = with_feature(language, "basics.feature");
    project.run(&[]).passes().says("6 passed");

    let described: Value = project.stepwell(&["pack", "inspect", "pack.wasm", "--json"]).stdout.parse().unwrap();
    let steps = &described["steps"];
    assert_eq!([&steps[0]["role"], &steps[1]["role"]], ["action", "assertion"]);
    assert_eq!(steps[0]["summary"], "Binds a name to a text.");
    assert!(described["requests"].as_array().unwrap().contains(&json!({ "capability": "read", "target": "out" })));

    let project = with_sample(Project::with_steps(r#"When I report "tea""#), language);
    project.run(&["--verbose", "--report", "messages=run.ndjson"]).passes().says("logged tea").says("printed tea");
    let attachments = project.messages("run.ndjson", "attachment");
    let attached = attachments.iter().find(|attachment| attachment["fileName"] == "note.txt").unwrap();
    assert_eq!([&attached["mediaType"], &attached["body"]], ["text/plain", "tea"]);

    run_steps(language, "When I am not written").fails().says("some day").says("1 pending");
    run_steps(language, "When I note the table as stock").fails().says("needs a table");
    all_fail(
        language,
        &[
            (r#"the note drink should be "jam""#, "the note differs\nexpected: jam\nactual: tea"),
            (r#"the note food should be """#, r#""food" is not defined"#),
            ("I note the setting sample.colour as a", "sample.colour is not set\n-D sample.colour=VALUE"),
            ("I note the setting http.base-url as a", "may not\nhttp.base-url"),
            ("I give up", "gave up"),
            ("I crash", crash),
        ],
    );

    assert_eq!(kind_of_failure(language, "When I note \"a\" as b\nThen the note b should be \"c\""), "assertion");
    assert_eq!(kind_of_failure(language, "When I give up"), "error");
    assert_eq!(kind_of_failure(language, "When I note the setting http.base-url as a"), "denied");
}

fn has_the_full_surface(language: &str) {
    let latin = Server::start(|_, _| reply(404, &["Content-Type: text/plain; charset=ISO-8859-1"], b"th\xe9"));
    let closed = ClosedPort::reserve();
    let project = with_feature(language, "full.feature").file("stepwell.toml", [CONFIGURATION, GRANTS].concat());
    let mut run = project.command();
    run.arg("run").env("SAMPLE_FLAVOUR", "mint").arg(format!("-Dserver={}", httpbin()));
    run.args([format!("-Dlatin={}", latin.url), format!("-Dclosed=http://127.0.0.1:{}", closed.port)]);
    Output::of(&mut run).passes().says("20 passed").says("the feature is over");

    run_steps(language, "When I tell secrets").passes().says("told ").never_says("-secret");
    run_steps(language, "When I note \"goodbye\" as farewell\nAnd I give up").fails().says("warning: goodbye");
    let roll = || {
        run_steps(language, "When I roll a large die")
            .text()
            .lines()
            .find(|line| line.contains("rolled"))
            .map(str::to_owned)
    };
    assert_ne!(roll(), roll());

    assert_eq!(kind_of_failure(language, "Then the language should find 1 equal to 2"), "assertion");
    let ungranted = format!("I fetch \"{}\"", latin.url);
    all_fail(
        language,
        &[
            ("the language should find 1 equal to 2", "expected: 2\nactual: 1"),
            ("3 should be returned as even", "the step's function returned"),
            (r#"the number 2 should equal the text "2""#, "the number differs\nactual: 2"),
            ("the JSON started should be 1", "JSON"),
            ("I note the pairs\n| a | 1 |\n| a | 2 |", r#"the table names "a" twice"#),
            ("I note the cells\n| a | 1 |", "the table should have 1 column, but has 2"),
            ("twice, I give up", "gave up"),
            (r#"the note twice: should be """#, r#""twice:" is not defined"#),
            (r#"I send GET to "http://127.0.0.1" with {"header": {}}"#, r#"a request has no "header""#),
            (r#"I send PUT to "http://127.0.0.1" with {"json": 1, "body": ""}"#, "has json and body"),
            (&ungranted, "may not connect to 127.0.0.1\nnet = "),
            ("I write and read out/a.yml", "may not read"),
        ],
    );
    let prelude = r#"Given I note the JSON {"id": 9007199254740995} as order"#;
    let twins = [
        (r#"the JSON order should be {"id": 9007199254740996}"#, "the JSON differs\n$.id: expected"),
        (r#"order should hold {"item": "tea"}"#, "$.item"),
        (r#"order should fit the schema {"type": "array"}"#, "the JSON does not fit the schema"),
    ];
    assert_all_fail(with_sample(Project::empty(), language), &[], prelude, &twins);
}

#[test]
fn the_python_sdk_has_the_basics() {
    has_the_basics("python", "ZeroDivisionError\nat helpers.py:5 in divide: return dividend / divisor\nin crash");
}

#[test]
fn the_javascript_sdk_has_the_basics() {
    has_the_basics("js", "TypeError\nin firstItem");
}

#[test]
fn the_go_sdk_has_the_basics() {
    has_the_basics("go", "panic: runtime error: index out of range");
}

#[test]
fn the_c_sdk_has_the_basics() {
    has_the_basics("c", "crashed");
}

#[test]
fn the_python_sdk_has_the_full_surface() {
    has_the_full_surface("python");
}

#[test]
fn the_javascript_sdk_has_the_full_surface() {
    has_the_full_surface("js");
}

#[test]
fn python_reads_parameters_by_their_annotations_and_explains_assertions() {
    run_steps("python", "When I pour 2 into a small cup, true\nThen I overlook a group").passes();
    all_fail(
        "python",
        &[
            ("I pour lots into a small cup, true", r#"cannot use "lots" as a whole number"#),
            ("I pour 2 into a tall cup, true", r#"cannot use "tall""#),
            ("I pour 2 into a small cup, maybe", r#"cannot use "maybe" as true or false"#),
            ("I pour 5 into a small cup, true", "a small cup overflows\nleft: 5\nright: 3\nat pack.py:"),
            ("I pour 2 into a small cup, false", "False is not true"),
            ("the language should find 1 equal to 2", "`actual == expected` does not hold"),
            ("I count for the week", r#"cannot use "week" as scenario or feature or run"#),
            ("I never overlook a group", r#"overlooks has no argument for "never ""#),
            ("I import late", "No module named 'wave'\nimport it at the top of a file"),
        ],
    );
}

#[test]
fn javascript_waits_for_promises_and_never_guesses() {
    run_steps("js", r#"Then later, {"a": [1], "b": null} should equal {"b": null, "a": [1]}"#).passes();
    run_steps("js", "Then what the host gives should equal literals\n| a |\n| 1 |").passes();
    all_fail(
        "js",
        &[
            (r#"later, {"a": [1]} should equal {"a": [1, 2]}"#, "the value differs\n{a: [1, 2]}"),
            (r#"later, {"a": 1} should equal {"a": 1, "b": 2}"#, "the value differs"),
            ("later, [] should equal {}", "the value differs"),
            ("two maps should be equal", "cannot compare an instance of Map"),
            ("I note a map", "cannot write a Map as JSON"),
            ("9007199254740995 should be returned as even", "without rounding it"),
            ("I wait for nothing", "sample"),
        ],
    );
}

#[test]
fn go_exchanges_values_while_goroutines_and_the_collector_run() {
    run_steps("go", "When I keep the collector busy").passes();
}
