//! Each form of `verify` fails when it should, on a path and on a variable, and mistakes are explained.

use crate::servers::databases::{Database, Engine};
use crate::servers::scripted::{Server, reply};
use crate::support::Project;
use crate::twins::{Twin, assert_all_fail, assert_none_lacks_a_twin};

const ORDER: &str = r#"{"item": "tea", "count": 2, "price": 7.0, "serial": 9007199254740993, "paid": false, "note": null,
    "due": "2024-02-29T13:05:00Z", "lines": [{"n": 1}, {"n": 2}]}"#;
const COLUMNS: &str =
    "select cast(0.5 as float) as weight, 7.50 as fee, cast(3 as signed) * 1000000000 div 1000000000 as id";

/// A member of the order, the rest of a step that fails on it, and what the failure says.
const OF_ORDER: &[(&str, &str, &str)] = &[
    ("item", "='jam'", r#"should be the string "jam", but is the string "tea""#),
    ("item", "=\"${tea}s\"", r#"should be the string "teas""#),
    ("item", "!='tea'", r#"should not be the string "tea""#),
    ("item", "!=\"${tea}\"", r#"should not be the string "tea""#),
    ("count", "='2'", "but is the integer 2"),
    ("item", " contains: 'x'", r#"should contain "x""#),
    ("item", " contains: \"${tea}s\"", r#"should contain "teas""#),
    ("note", " contains: 'ul'", "should be a text, but is null"),
    ("item", " starts with: 'ea'", r#"should start with "ea""#),
    ("item", " starts with: \"${tea}s\"", r#"should start with "teas""#),
    ("item", " ends with: 'te'", r#"should end with "te""#),
    ("item", " ends with: \"s${tea}\"", r#"should end with "stea""#),
    ("item", " length: 4", "the length of"),
    ("item", " matches: 'te'", r#"should match "te""#),
    ("price", "=7", "should be the integer 7, but is the double 7.0\nthe type counts too"),
    ("price", "!=7", "should not be the integer 7"),
    ("price", ">6", "should be more than the integer 6, but is the double 7.0"),
    ("count", "=long: 2", "but is the integer 2"),
    ("price", "=float: 7.0", "but is the double 7.0"),
    ("price", "!=decimal: 8", "but is the double 7.0"),
    ("item", "<3", r#"but is the string "tea""#),
    ("serial", "=long: 9007199254740992", "but is the long 9007199254740993"),
    ("paid", "=true", "but is the boolean false"),
    ("item", " is null", "should be null"),
    ("note", " is not null", "should not be null"),
    ("count", "=${tea}", r#"should be the string "tea""#),
    ("item", "!=${tea}", "should not be"),
    ("lines", "=${reversed}", "[0].n: expected the number 2, got the number 1"),
    ("lines", "!=${it.lines}", "should not be the list"),
    ("item", "!=${unset}", "${unset} is not set"),
    ("absent", " is null", "is missing"),
    ("absent", "!='tea'", "is missing"),
    ("due", "=datetime: '2024-02-29 13:05+0100' pattern: 'yyyy-MM-dd HH:mmZ'", "should be 2024-02-29T12:05:00.000Z"),
    ("due", " before: datetime: '2024-02-29 13:05+0000' pattern: 'yyyy-MM-dd HH:mmZ'", "should be before"),
    ("due", " after: datetime: '2024-02-29 13:05+0000' pattern: 'yyyy-MM-dd HH:mmZ'", "should be after"),
    ("item", " after: datetime: '2024' pattern: 'yyyy'", "should be a date or time"),
    ("due", "=datetime: 'soon' pattern: 'yyyy'", "does not fit the pattern"),
    ("lines", " same json: one.json", "is not the same JSON\nexpected no such item"),
    ("lines", " same json:\n\"\"\"\n[{n: 1.0}, {n: 2}]\n\"\"\"", "expected the number 1.0, got the number 1"),
    ("lines", " same json:\n\"\"\"\n[{n: '${json-unit.any-string}'}, {n: 2}]\n\"\"\"", "is not the same JSON"),
    ("item", " same json:\n\"\"\"\n'${json-unit.regex}te'\n\"\"\"", "is not the same JSON"),
    ("item", " same json:\n\"\"\"\n'${json-unit.matches:odd}'\n\"\"\"", "is not supported"),
    ("lines", " contains json:\n\"\"\"\n[{n: 1}, {n: 1}]\n\"\"\"", "there are too few of those"),
    ("lines[1]", " contains json: one.json", "does not contain the JSON"),
    ("lines", " conform to: text.json", "does not conform to the schema"),
    ("count", " conform to:\n\"\"\"\n{\"minimum\": 3}\n\"\"\"", "does not conform to the schema"),
    ("lines", " has size: 3", "the size of"),
    ("count", " has size: 1", "should be a list, a map or a string"),
    ("count", "=code: 1 + 2", "should be the number 3"),
    ("count", "=code: '2'", r#"should be the string "2""#),
    ("count", "=code:\n\"\"\"\n1 + 2\n\"\"\"", "should be the number 3"),
    ("item", "=code file: two.js", "should be the number 2"),
    ("price", "!=code: 3 + 4", "should not be the number 7"),
    ("count", "!=code:\n\"\"\"\n1 + 1\n\"\"\"", "should not be the number 2"),
    ("count", "!=code file: two.js", "should not be the number 2"),
];

const OTHERS: &[Twin] = &[
    ("status: 201", "should be 201, but is 200"),
    ("response body: one.json", "the response body differs"),
    ("response body:\n\"\"\"\ntea\n\"\"\"", "the response body differs"),
    ("response header: 'X-Shop'='south'", "the response header \"X-Shop\" differs"),
    ("response header: 'X-Till'='7'", "is missing"),
    ("verify code: 1 > 2", "should give true, but gives the boolean false"),
    ("verify code:\n\"\"\"\n'true'\n\"\"\"", r#"but gives the string "true""#),
    ("verify code file: two.js", "but gives the number 2"),
    ("verify code: nothing()", "nothing"),
    ("var: a<-'absent'", "'absent' is missing"),
    ("var: a<-cookie:'basket'", "is missing"),
    ("var: a=faker: #{Name.nickname}", "Name.nickname is not supported\nName.firstName"),
    ("request body: absent.json", "there is no file absent.json\nsrc/test/resources/absent.json"),
    ("request body:", "needs something after its colon"),
    ("send", "there is no GraphQL operation"),
    ("query: two.js", "spring.datasource.url is not set"),
    ("db: other query: two.js", "there is no data source called \"other\""),
    ("collection: 'orders' clear", "mongo.db.connection is not set"),
];

/// Each operator with a number that the given one does not stand in that relation to.
fn relations(
    member: &'static str,
    word: &str,
    [less, same, more]: [&str; 3],
) -> Vec<(&'static str, String, &'static str)> {
    let cases = [
        ("=", less, "should be the"),
        ("!=", same, "should not be the"),
        (">", same, "should be more than"),
        (">=", more, "should be at least"),
        ("<", same, "should be less than"),
        ("<=", less, "should be at most"),
    ];
    cases.map(|(operator, number, wanted)| (member, format!("{operator}{word}{number}"), wanted)).into()
}

/// Each case on a path and on a part of the variable `it`.
fn on_both(origin: &str, cases: Vec<(&str, String, &'static str)>) -> Vec<(String, &'static str)> {
    let both = |(member, rest, wanted)| {
        [format!("verify: '{origin}.{member}'{rest}"), format!("verify: ${{it.{member}}}{rest}")]
            .map(|step| (step, wanted))
    };
    cases.into_iter().flat_map(both).collect()
}

fn borrowed<'a>(twins: &'a [(String, &str)]) -> Vec<Twin<'a>> {
    twins.iter().map(|(step, wanted)| (step.as_str(), *wanted)).collect()
}

#[test]
fn each_check_of_a_response_can_fail() {
    let server = Server::start(|_, _| reply(200, &["X-Shop: north"], ORDER));
    let prelude = format!(
        "* uri: {}\n* send: GET\n* var: it<-'$'\n* var: tea='tea'\n* var: reversed=code: [{{n: 2}}, {{n: 1}}]",
        server.url
    );
    let cases = [
        OF_ORDER.iter().map(|&(member, rest, wanted)| (member, rest.to_owned(), wanted)).collect(),
        relations("count", "", ["1", "2", "3"]),
        relations("price", "double: ", ["6.9", "7.0", "7.1"]),
        relations("serial", "long: ", ["9007199254740992", "9007199254740993", "9007199254740994"]),
    ];
    let project = Project::empty().file("one.json", r#"[{"n": 1}]"#).file("text.json", r#"{"type": "string"}"#);
    let twins = on_both("$", cases.concat());
    let twins = [&borrowed(&twins), OTHERS].concat();
    let failed = assert_all_fail(project.file("two.js", "1 + 1"), &["--uses", "pandaria"], &prelude, &twins);
    assert_none_lacks_a_twin("pandaria", &failed);
}

#[test]
fn each_check_of_a_number_that_only_sql_has_can_fail() {
    let cases = [
        relations("weight", "float: ", ["0.4", "0.5", "0.6"]),
        relations("fee", "decimal: ", ["7.499999999999999999999", "7.5", "7.500000000000000000001"]),
        vec![("id", "=3".into(), "but is the long 3"), ("fee", "=double: 7.5".into(), "but is the decimal 7.50")],
    ];
    let url = format!("-Dspring.datasource.url={}", Database::empty(Engine::Mariadb).url);
    let (project, prelude) = (Project::empty().file("a.sql", COLUMNS), "* query: a.sql\n* var: it<-'$[0]'");
    assert_all_fail(project, &["--uses", "pandaria", &url], prelude, &borrowed(&on_both("$[0]", cases.concat())));
}
