//! Small input that asks for a vast amount of memory or time.

use serde_json::{Map, json};

use super::{PASSING, capped, capped_after, fetching, lines};
use crate::servers::scripted::Server;
use crate::support::{Output, Project};

#[test]
fn hocon_that_doubles_on_each_line_is_refused() {
    let doublings: [&dyn Fn(usize) -> String; 4] = [
        &|n| format!("a{} = ${{a{n}}}${{a{n}}}", n + 1),
        &|_| "a0 = ${a0}${a0}".into(),
        &|n| format!("a{} {{ left = ${{a{n}}}, right = [${{a{n}}}] }}", n + 1),
        &|n| format!("l{n}.l = ${{a{n}}}\nr{n}.r = ${{a{n}}}\na{0} = ${{l{n}}}\na{0} = ${{r{n}}}", n + 1),
    ];
    let run = |text: String| {
        capped(
            &Project::with_steps(PASSING).file("gwen.conf", text),
            &["--uses", "gwen", "--dry-run", "-D", "stepwell.rules=lenient", "-D", "stepwell.mode=imperative"],
        )
    };
    for doubling in doublings {
        run(format!("a0 = tea\n{}", lines(50, doubling))).is_refused().says("gwen.conf").says("more than 64 MB");
    }
    run(lines(20_000, |n| format!("a{n} = ${{a{}}}", n + 1))).is_refused().says("more than 127 substitutions");
    // A value that is extended again and again is copied once each time.
    let ordinary =
        lines(6, |n| format!("a = ${{a}} and {n}")) + &lines(500, |n| format!("shops.s{n} = ${{shop}} {{ n = {n} }}"));
    run(format!(
        "a = {}
shop.tea = green
{ordinary}",
        "tea".repeat(700_000)
    ))
    .passes();
}

#[test]
fn yaml_aliases_that_double_are_refused() {
    let yaml = format!("a0: &a0 tea\n{}", lines(50, |n| format!("a{0}: &a{0} [*a{n}, *a{n}]", n + 1)));
    let project = Project::with_steps(&format!("* call post \"{}\" with data:\n```\n{yaml}```", Server::ok().url));
    capped(&project, &["--uses", "cwb"]).fails().says("the aliases expand to more than 64 MB");
}

#[test]
fn settings_that_each_name_the_next_twice_are_refused() {
    let settings = lines(31, |n| format!("s{n} = ${{s{0}}}${{s{0}}}", n + 1)) + "s31 =";
    let project = Project::with_steps(r#"* tea is "${s0}""#).file("features/test.properties", settings);
    capped(&project, &[]).fails().says("more than 10000 times").says("in the setting \"s0\"");
}

#[test]
fn xml_neither_expands_nor_fetches_entities() {
    let other = Server::ok();
    let entities = lines(40, |n| format!("<!ENTITY e{} \"&e{n};&e{n};\">", n + 1));
    let url = &other.url;
    let doctype =
        format!("<!DOCTYPE a SYSTEM \"{url}/dtd\" [<!ENTITY far SYSTEM \"{url}\"><!ENTITY e0 \"x\">{entities}]>");
    let run = |content: &str| {
        let fetch = fetching(format!("{doctype}<a>{content}</a>"));
        capped(&Project::with_steps(&format!("{fetch}\n* the XML response at \"/a\" should be \"tea\"")), &[])
    };
    run("tea").passes();
    run("&e40;").fails().says("is not XML");
    run("&far;").fails().says("is not XML");
    assert!(other.received().is_empty());
}

#[test]
fn a_regular_expression_that_backtracks_without_end_gives_up() {
    let steps = format!("* tea is \"{}\"\n* tea should not match regex \"(?=a)(a+)+\\1b\"", "a".repeat(60));
    capped(&Project::with_steps(&steps), &["--timeout", "5m"]).fails().says("gave up");
}

/// The query fails at its timeout, its thread ends, and the next scenario can make queries.
fn ends_at_the_timeout(project: Project, body: String, slow: &str, quick: &str) -> Output {
    let fetch = fetching(body);
    // The shell's parent is the run.
    let wait =
        r#"* I execute a unix system process "while grep -qx queries /proc/$PPID/task/*/comm; do sleep 0.1; done""#;
    let feature = format!(
        "Feature: A\nScenario: Slow\n{fetch}\n* @Timeout('2s') {slow}\nScenario: Next\n{wait}\n{fetch}\n* {quick}"
    );
    let run = Output::of(&mut capped_after(&project.file("features/a.feature", feature), ""));
    run.fails().says("did not finish within").says("1 passed");
    run
}

#[test]
fn an_xpath_ends_at_the_timeout() {
    let [slow, quick] =
        ["//b[//b[//b[//b[//b]]]]", "//b[../b[1]]"].map(|path| format!("the XML response at \"{path}\" should exist"));
    let body = format!("<a>{}</a>", "<b/>".repeat(300));
    ends_at_the_timeout(Project::empty(), body, &slow, &quick).says("the XPath was still running");
}

#[test]
fn a_validation_ends_at_the_timeout() {
    let link = |n: usize| json!({ "$ref": format!("#/definitions/{n}") });
    let mut definitions: Map<_, _> =
        (0..40).map(|n| (n.to_string(), json!({ "allOf": [link(n + 1), link(n + 1)] }))).collect();
    definitions.insert("40".into(), json!({ "type": "array" }));
    let [slow, quick] = [0, 38].map(|start| json!({ "allOf": [link(start)], "definitions": definitions }).to_string());
    let project = Project::empty().file("slow.json", slow).file("quick.json", quick);
    let [slow, quick] = ["slow", "quick"].map(|name| format!("the JSON response should follow \"{name}.json\""));
    ends_at_the_timeout(project, "[]".into(), &slow, &quick)
        .says("the validation against the schema was still running");
}
