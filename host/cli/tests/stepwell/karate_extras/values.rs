//! What a failed `match` says, and the JDK where Karate itself cannot be the judge.

use super::*;

#[test]
fn every_difference_is_named_by_path_and_type() {
    run("def v = { a: 1, b: ['x', 2], c: null, 'd e': true }\nmatch v == { a: '1', b: ['x', '#string'], f: 0, 'd e': false }")
        .fails()
        .says("match == failed in 5 places")
        .says("$.a: expected the string \"1\", got the number 1")
        .says("$.b[1]: expected #string, got the number 2")
        .says("$.c: expected no such member, got null")
        .says("$.f: expected the number 0, but it is missing")
        .says("$[\"d e\"]: expected the boolean false, got the boolean true");
}

#[test]
fn differences_in_xml_are_named_by_xpath() {
    run(r#"def v = <a><b>1</b><b n="2">2</b></a>
           match v == <a><b>1</b><b n="3">4</b></a>"#)
    .fails()
    .says("/a/b[2]: expected the string \"4\"")
    .says("/a/b[2]/@n: expected the string \"3\"");
}

#[test]
fn a_missing_item_is_compared_with_the_nearest() {
    run("def v = [{ id: 1, n: 1 }, { id: 2, n: 2 }]\nmatch v contains { id: 2, n: 3 }")
        .fails()
        .says("the nearest is at index 1")
        .says("$[1].n: expected the number 3, got the number 2");
}

#[test]
fn a_large_mismatch_is_told_briefly() {
    let output = run("def v = karate.repeat(500, i => 'x'.repeat(2000) + i)\nmatch each v == 'x'.repeat(2001)");
    output.fails().says("in 500 places").says("the strings part at character 2001").says("and 450 more");
    assert!(output.text().len() < 20_000);
}

#[test]
fn a_schema_that_is_only_itself_is_an_error() {
    run("def s = '#' + '(s)'\nmatch 1 == s").fails().says("refers to itself without end");
}

#[test]
fn what_the_jdk_lacks_is_named() {
    run("def v = Java.type('com.example.Helper')").fails().says("com.example.Helper").says("write a pack");
    run("def v = java.sql.DriverManager.getConnection('x')").fails().says("java.sql.DriverManager");
    run("def v = java.util.UUID.randomUUID().clockSequence()").fails().says("java.util.UUID.clockSequence");
    run("def v = java.lang.System.console\nmatch v == null").fails().says("java.lang.System.console");
}

#[test]
fn classes_and_formatters_outlive_the_scenario_that_made_them() {
    let common = "Feature:\nScenario:\n* def Date = Java.type('java.util.Date')\n\
        * def format = new java.text.SimpleDateFormat('yyyy')\n* def encoder = java.util.Base64.encoder";
    let scenario = "Scenario:\n* match format.format(new Date(20000000000)) == '1970'\n\
        * match encoder.encodeToString('a'.bytes) == 'YQ=='\n";
    let feature = format!("Feature:\nBackground:\n* callonce read('../common.feature')\n{}", scenario.repeat(3));
    let project = Project::with_feature(&feature).file("common.feature", common);
    project.run(&["--uses", "karate", "--jobs", "2"]).passes().says("3 passed");
}

#[test]
fn files_are_written_under_the_write_grant() {
    let writing = || {
        project(
            "def path = java.nio.file.Paths.get('out', 'a.txt')
             java.nio.file.Files.writeString(path, 'a')
             java.nio.file.Files.writeString(path, 'b', java.nio.file.StandardOpenOption.APPEND)",
        )
    };
    let project = writing();
    project.run(&[]).passes();
    assert_eq!(project.read("out/a.txt"), "ab");
    let narrowed = "uses = [\"karate\"]\n[packs.karate.allow]\nwrite = [\"elsewhere\"]\n";
    writing().file("stepwell.toml", narrowed).run(&[]).fails().says("may not write");
}
