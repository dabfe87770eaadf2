//! The `gstack` dialect.

use super::{with_spec, with_steps};
use crate::servers::databases::{Database, Engine};
use crate::servers::httpbin;
use crate::servers::scripted::{Server, reply};
use crate::support::Project;
use crate::twins::{self, Twin};
use crate::web::site;

const USES: [&str; 2] = ["--uses", "gstack"];

const TWINS: &[Twin] = &[
    (r#"ASSERT "1" "=" "1.0""#, "the value differs"),
    (r#"ASSERT "a" "<>" "a""#, "should not be \"a\""),
    (r#"ASSERT "a" "==" "a""#, "there is no match \"==\""),
    ("ASSERT\n|actual|match|expected|\n|a|=|a|\n|a|contains|b|", "should contain \"b\"\nin row 2"),
    (r#"STATUS "200""#, "should be 200, but is 201"),
    (r#"CHECK:CONTENTTYPE "application/json""#, "differs"),
    (r#"CHECK:BODY "id""#, "the response body differs"),
    (r#"CHECK:CONTENT "jam""#, "should contain \"jam\""),
    (r#"FAIL:CONTENT "tea""#, "should not contain \"tea\""),
    (r#"FAIL:BODY "{\"id\": 7, \"tags\": [\"tea\"]}""#, "should not be"),
    (r#"CHECK:JSONPATH "id" "7.0""#, "at \"id\" differs"),
    (r#"FAIL:JSONPATH "tags" "[tea]""#, "should not be \"[tea]\""),
    (r#"FAIL:JSONPATH "tgas.size()" "0""#, "cannot call size on null"),
    (r#"FAIL:JSONPATH "tags[" "0""#, "is not a GPath"),
    ("CHECK:JSONPATH\n|path|value|\n|id|7|\n|tags.size()|2|", "at \"tags.size()\" differs"),
    (r#"CHECK:JSONSCHEMA "{\"required\": [\"total\"]}""#, "does not follow the schema"),
    (r#"CHECK:HEADER "X-Tag" "black""#, "differs"),
    (r#"CHECK:COOKIE "other" "dark""#, "is missing"),
    (r#"CHECK:HEADER "X-Tag" null"#, "should not exist"),
    (r#"CHECK:COOKIE "theme" null"#, "should not exist"),
    ("EXTRACT:JSONPATH \"tags\" JOIN \"tag\" TO\n|a#|\n|1|\n|2|", "should have an item for each row"),
    (r#"SQL:ASSERT "shop" "select 1 = 2""#, "should give true, but gives 0"),
    (r#"SQL:ASSERT "shop" "select 1 from dual where false""#, "gives no row"),
    (r#"SQL:ASSERT "other" "select 1""#, "mysql_connection_string_other is not set"),
    (r#"CLICK "button""#, "there is no element called \"button\""),
];

fn with_database(project: Project, database: &Database) -> Project {
    project.file("env/default/shop.properties", format!("mysql_connection_string_shop = jdbc:{}", database.url))
}

#[test]
fn every_step_passes_in_a_spec_against_httpbin_mariadb_and_chromium() {
    let pages = Server::start(|_, _| reply(200, &["Content-Type: text/html"], include_str!("gstack_page.html")));
    let project = with_database(with_spec(include_str!("gstack.spec")), &Database::empty(Engine::Mariadb))
        .file("specs/b.spec", include_str!("gstack_browser.spec").replace("SITE", &pages.url))
        .file("specs/c.spec", "Uses: gstack\n# C\n## D\n* ASSERT \"@{level} [@{last}]\" \"=\" \"suite []\"")
        .file(
            "env/default/http.properties",
            format!("restassured_baseUri = {}\nrestassured_query_shop = corner", httpbin()),
        );
    let run = site::run(&project, &["-v", "--report", "messages=run.ndjson"]);
    run.passes().says("green at 1").says("<a href=\"/second\">Onward</a>");
    assert_eq!(twins::unused_steps("gstack", &project, "run.ndjson"), [""; 0]);
}

#[test]
fn every_assertion_is_shown_to_fail() {
    let headers = ["Content-Type: application/json; charset=utf-8", "X-Tag: green", "Set-Cookie: theme=dark"];
    let server = Server::start(move |_, _| reply(201, &headers, r#"{"id": 7, "tags": ["tea"]}"#));
    let project = with_database(Project::empty(), &Database::empty(Engine::Mariadb));
    let prelude = format!("* BASE \"{}\"\n* GET \"/\"", server.url);
    twins::assert_none_lacks_a_twin("gstack", &twins::assert_all_fail_in_spec(project, &USES, &prelude, TWINS));
}

#[test]
fn only_the_plain_check_of_a_path_demands_a_json_content_type() {
    let server = Server::start(|_, _| reply(200, &["Content-Type: text/plain"], r#"{"id": 7}"#));
    let steps = format!("* GET \"{}\"\n* FAIL:JSONPATH \"id\" \"8\"\n* CHECK:JSONPATH \"id\" \"7\"", server.url);
    with_steps(&steps).run(&USES).fails().says("specs/a.spec:5").says("should have a JSON content type");
}

#[test]
fn credentials_do_not_follow_a_303_to_another_origin() {
    let other = Server::ok();
    let location = format!("Location: {}/done", other.url);
    let server = Server::start(move |_, _| reply(303, &[&location], ""));
    let steps =
        format!("* HEADER \"X-Key\" \"k\"\n* COOKIE \"a\" \"b\"\n* POST \"{}\"\n* CHECK:BODY \"ok\"", server.url);
    with_steps(&steps).run(&USES).passes();
    assert_eq!(server.received()[0].header("x-key"), ["k"]);
    let seen = &other.received()[0];
    assert_eq!((&*seen.method, seen.header("x-key").len(), seen.header("cookie").len()), ("GET", 0, 0));
}

#[test]
fn a_check_whose_table_has_no_rows_is_an_error() {
    for step in ["* ASSERT\n|actual|match|expected|", "* CHECK:JSONPATH\n|path|value|"] {
        with_steps(step).run(&USES).fails().says("this step would check nothing");
    }
}
