//! What failed checks, unusable values and broken files say.

use super::{project, run};
use crate::twins::{Twin, assert_all_fail, assert_none_lacks_a_twin};

const PRELUDE: &str = "GET \"echo\"\nkeep the `3` to \"n\"";

const CHECKS: &[Twin] = &[
    ("the last status should be 404", "the status should be 404, but is 200\nthe body is: {\nafter GET http"),
    ("上次的状态码为404", "the status should be 404, but is 200"),
    ("the last result should include: method: 'PUT'", "does not include\n$.body.method: expected the string \"PUT\""),
    ("上次的结果是 method: 'GET'", "the body differs\n$.body.path: expected no such member"),
    ("expect the stored `n` above 3", "`n` should be above 3, but is 3"),
    ("expect the stored \"n\" equal 3", "but is \"n\"\nput the name of a variable in backticks"),
    ("expect the stored `result.body` include key 'id'", "should have the keys [\"id\"], and has [\"method\""),
    ("保存的`n`不等于3", "`n` should not equal 3, but is 3"),
    ("expect exist the stored \"m\"", "\"m\" should exist, but is undefined"),
    ("不存在保存的\"n\"", "\"n\" should not exist, but is 3"),
    ("新建资源(till)成功，内容为 a: 1", "should be 200 or 201, but is 401\nwho?"),
    ("获取id为`n`的资源(echo)，其内容包含 path: '/'", "$.body.path\n/api/echo/3"),
    ("存在id为\"1\"的资源(nothing)", "the item \"1\" should exist, but does not"),
    ("没有id为\"1\"的资源(till)", "the status 401 does not tell"),
];

const VALUES: &[Twin] = &[
    ("keep `(x) -> x` to \"f\"", "a function is not supported\nstepwell pack new --lang js"),
    ("keep `n = 4` to \"f\"", "an assignment is not supported\nstepwell pack new --lang js"),
    ("keep `x for x in [1]` to \"f\"", "`for` is not supported"),
    ("keep `require 'fs'` to \"f\"", "`require` is not supported\nstepwell pack new --lang js"),
    ("keep `m + 1` to \"f\"", "m is not defined"),
    ("POST \"echo\":\n---\ndata:\n  a: [1, 2\n---", "or `]`, but nothing follows\nin line 2 of the value: a: [1, 2"),
    ("POST \"echo\":\n---\ndata:\nheads: a: 1\n---", "the key \"data\" has no value"),
    ("POST \"echo\": 5", "must be an object with keys such as `data`, but is 5"),
    ("POST \"echo\": heads: a: {}", "`heads.a` must be a text or a number"),
    ("POST \"echo\": attach: [['f', 'lost.txt']]", "lost.txt"),
    ("POST \"echo\": data: [1], fields: a: 1", "cannot have `data` as well as `fields`"),
    ("the last result should include:", "no value to compare with"),
    ("the last result should include: id: result.body.id", "\"id\" is undefined in the expected value"),
    ("the last result should include: id: `x => true`", "holds a function"),
    ("列出资源", "the step names no resource"),
];

#[test]
fn each_check_can_fail() {
    assert_none_lacks_a_twin("api-bdd", &assert_all_fail(project(), &[], PRELUDE, CHECKS));
}

#[test]
fn a_value_that_cannot_be_used_is_explained() {
    let deep = format!("keep `{}` to \"f\"", "[".repeat(5000));
    assert_all_fail(project(), &[], PRELUDE, &[VALUES, &[(deep.as_str(), "nested more than 64 deep")]].concat());
}

#[test]
fn a_failure_shows_the_line_as_it_is_written() {
    run("功能: 茶\n\n  场景: 状态\n    假定 GET \"status/[码]\"\n    那么 上次的状态为200\n\n  例子:\n    码\n    503\n")
        .fails()
        .says("test/features/a.feature:5:5")
        .says("5 |     那么 上次的状态为200");
}

#[test]
fn no_check_passes_on_the_result_of_an_earlier_request() {
    run("Feature: A\nScenario: a\nGET \"echo\"\nGET \"hang-up\"\nScenario: b\nlast status is 200\n")
        .fails()
        .says("there is no result to look at");
}

#[test]
fn a_broken_file_is_refused_at_its_line() {
    let broken = [
        ("Scenario: a\n\nScenario: b\nGET \"x\"", "2:1", "there is no step below this heading"),
        ("Scenario: a\n---\na: 1", "3:1", "open a block for no step"),
        ("Scenario: a\nGET \"x\":\n  ---\n  a: 1\nGET \"y\"", "6:1", "starts left of the dashes"),
        ("Scenario: a\nGET \"x\":\n---\n---", "4:1", "this block is empty"),
        ("Scenario: a\nGET \"[a]\"\nWhere:\na | b\n1 | 2 | 3", "6:1", "this row has 2 bars, and its header has 1"),
        ("Scenario: a\nGET \"[a]\"\nWhere:\na | b", "4:1", "these examples have no row"),
        ("Scenario: a\nGET \"[a]\"\nWhere:\na\n1\n\n2", "8:1", "follows a table of examples"),
        ("Scenario: a\n@pending\nGET \"x\"", "3:1", "this annotation belongs to nothing"),
        ("@only for now\nScenario: a\nGET \"x\"", "2:1", "cannot hold white space"),
        ("Background:\nGET \"[a]\"\nScenario: a\nGET \"x\"\nWhere:\na\n1", "3:1", "cannot use the column [a]"),
        ("###\nScenario: a\nGET \"x\"", "2:1", "this comment is never closed"),
        ("Scénario: a\nGET \"x\"", "1:1", "headings are read in English and Chinese"),
    ];
    let files = broken.iter().enumerate();
    let project = files.clone().fold(project(), |project, (number, (text, ..))| {
        project.file(&format!("test/features/{number}.feature"), format!("Feature: A\n{text}\n"))
    });
    let output = project.run(&[]);
    output.is_refused();
    for (number, (_, place, message)) in files {
        output.says(&format!("features/{number}.feature:{place}")).says(message);
    }
}
