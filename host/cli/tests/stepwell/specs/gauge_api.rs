//! The `gauge-api` dialect.

use super::with_steps;
use crate::servers::httpbin;
use crate::servers::scripted::{Server, reply};
use crate::support::Project;
use crate::twins::{self, Twin};

const USES: [&str; 2] = ["--uses", "gauge-api"];
const SESSION: &str = "env/default/session.properties";

const JSON_TWINS: &[Twin] = &[
    (r#"Assert status "200""#, "should be 200, but is 201"),
    (r#"Assert header "Allow": "GE""#, "the response header \"Allow\" differs"),
    (r#"Assert header "Other": """#, "is missing"),
    (r#"Assert jsonpath "total" exists"#, "at \"total\" is missing"),
    (r#"Assert jsonpath "tags[*]" exists"#, "should have one match, but has 2"),
    (r#"Assert jsonpath "tags[*]" exists ">2""#, "should be >2, but is 2"),
    (r#"Assert jsonpath "tags[*]" exists "=2""#, "is not a condition"),
    (r#"Assert jsonpath "tags" contains "c""#, "should contain \"c\""),
    (r#"Assert jsonpath "paid" does not contain "True""#, "should not contain \"True\""),
    (r#"Assert jsonpath "id" = "9007199254740996""#, "got the number 9007199254740995"),
    (r#"Assert jsonpath "paid" = "1""#, "expected the number 1"),
    (r#"Assert jsonpath "tags[0]" = "a""#, "lenient_json_str_comparison"),
    (r#"Assert jsonpath "paid" type "integer""#, "its type is boolean"),
    (r#"Assert jsonpath "id" type "number""#, "its type is integer"),
    (r#"Assert jsonpath "tags.length()" exists"#, "is not a JSON path"),
    (r#"Assert jsonpath "tags[?(@ == a && @ == b)]" exists "==0""#, "is not a JSON path"),
    (r#"Assert xpath "//a" exists "==0""#, "XML"),
    (r##"Print "#{1 / 0}""##, "divides by zero"),
    (r##"Print "#{2 ** 64}""##, "too large"),
    (r#"Print "!{file:loop.txt}""#, "leads back to itself"),
    (r#"Store "a=b" "c""#, "cannot be a key"),
];

const XML_TWINS: &[Twin] = &[
    (r#"Assert xpath "//total" exists"#, "at \"//total\" is missing"),
    (r#"Assert xpath "count(//item) > 5" exists"#, "does not hold"),
    (r#"Assert xpath "//item" exists "==1""#, "should be ==1, but is 2"),
    (r#"Assert xpath "/order" contains "ham""#, "should contain \"ham\""),
    (r#"Assert xpath "/order" does not contain "jam""#, "should not contain \"jam\""),
    (r#"Assert xpath "@id" = "8""#, "differs"),
    (r#"Assert xpath "item[2]" = "<item>jam </item>""#, "differs"),
    (r#"Assert xpath "item[1]" = "<item>tea</item>""#, "is followed by the text \" \""),
    (r#"Assert xpath "item[1]" type "string""#, "should have the type string"),
    (r#"Assert xpath "item[1]/text()" type "empty""#, "should have the type empty"),
    (r#"Assert jsonpath "$" exists"#, "is not JSON"),
];

#[test]
fn every_step_passes_in_a_spec_against_httpbin() {
    let project = Project::empty().file("specs/all.spec", include_str!("gauge_api.spec")).file(
        "env/default/shop.properties",
        format!("shop = {}\nreport_request = 1\nreport_response = true", httpbin()),
    );
    let run = project.run(&["-v", "--report", "messages=run.ndjson"]);
    run.passes().says("{'x-item': 'tea', 'Content-Type': 'application/json'}").says("the status is 200");
    run.says("> x-item: tea").says("< content-type: application/json").says("report_request = 1");
    assert_eq!(twins::unused_steps("gauge-api", &project, "run.ndjson"), [""; 0]);
}

#[test]
fn every_assertion_is_shown_to_fail() {
    let server = Server::start(|request, _| match &*request.target {
        "/json" => reply(201, &["Allow: GET, PUT"], r#"{"id": 9007199254740995, "paid": true, "tags": ["a", "b"]}"#),
        _ => reply(200, &[], "<order id='7'><item>tea</item> <item>jam</item></order>"),
    });
    let after = |path: &str, cases| {
        let (project, prelude) = (Project::empty(), format!("* Request \"GET\" \"{}/{path}\"", server.url));
        twins::assert_all_fail_in_spec(project.file("loop.txt", "!{file:loop.txt}"), &USES, &prelude, cases)
    };
    let mut failed = after("json", JSON_TWINS);
    failed.extend(after("xml", XML_TWINS));
    twins::assert_none_lacks_a_twin("gauge-api", &failed);
}

#[test]
fn a_stored_value_outlives_the_run_whatever_it_holds() {
    let store = "* Load from file \"value.txt\" as \"value\"\n* Store \"kept\" \"$value\"";
    let project = with_steps(store).file("value.txt", " é😀\\u\n${gone} ").file(SESSION, "old = caf\\xe9\n");
    project.run(&USES).passes();
    assert_eq!(project.read(SESSION), "old = caf\\xe9\nkept = \\x20\\xe9\\U0001f600\\\\u\\n\\x24{gone}\\x20\n");
    let project = project.file("specs/a.spec", "# A\n## B\n* Append to \"out.txt\": \"$old[$kept]\"");
    project.run(&USES).passes();
    assert_eq!(project.read("out.txt"), "café[ é😀\\u\n${gone} ]\n");
}

#[test]
fn a_run_that_is_killed_loses_no_stored_value() {
    let server = Server::start(|_, _| crate::servers::scripted::Reply::Hang);
    let project =
        with_steps(&format!("* Store \"new\" \"2\"\n* Request \"GET\" \"{}\"", server.url)).file(SESSION, "old = 1\n");
    let mut run = project.command().arg("run").args(USES).stdout(std::process::Stdio::null()).spawn().unwrap();
    while server.received().is_empty() && run.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    run.kill().unwrap();
    run.wait().unwrap();
    assert_eq!(project.read(SESSION), "old = 1\nnew = 2\n");
}

#[test]
fn jobs_lose_none_of_each_others_values() {
    let add =
        |project: Project, n| project.file(&format!("specs/{n}.spec"), format!("# A\n## B\n* Store \"k{n}\" \"v\""));
    let project = (0..40).fold(Project::empty(), add);
    project.run(&["--uses", "gauge-api", "--jobs", "8"]).passes();
    assert_eq!(project.read(SESSION).lines().count(), 40);
}

#[test]
fn files_stay_within_the_project() {
    let steps = [
        r#"Load from file "../shop2/a.txt" as "a""#,
        r#"Print "!{file:../shop2/a.txt}""#,
        r#"Append to "../shop2/a.txt": "b""#,
        r#"Save file "../shop2/a.txt""#,
    ];
    let scenarios: String = steps.iter().map(|step| format!("## {step}\n* {step}\n")).collect();
    let project = Project::empty()
        .file("shop2/a.txt", "a")
        .file("shop/specs/a.spec", format!("# A\n* Simulate response body: \"b\"\n{scenarios}"));
    let run = crate::support::Output::of(project.command().current_dir(project.path("shop")).arg("run").args(USES));
    run.fails().says("4 failed").says("may not read").says("may not write");
    assert_eq!(project.read("shop2/a.txt"), "a");
}

#[test]
fn secrets_are_masked_and_a_concept_passes_placeholders_on() {
    let project = with_steps("* show \"${password} ${unknown} US$<b>\"")
        .file("specs/b.cpt", "# show <it>\n* Print <it>")
        .file("env/default/a.properties", "password = open-sesame\nmask_secrets = other; password");
    project.run(&["--uses", "gauge-api", "-v"]).passes().says("***** ${unknown} US$<b>").never_says("sesame");
    project.run(&["--uses", "gauge-api", "--env", "nowhere"]).is_refused().says("no environment called \"nowhere\"");
}
