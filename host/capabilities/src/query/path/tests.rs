//! Claims about what paths select.

use stepwell_base::{FailureKind, Value};

use crate::query::{classic_json_path, json_path, json_places};
use crate::testing::author;

const SHOP: &str = r#"{
    "content-type": "json", "$ref": 1, "a b": 2, "it's": 3, "7": "seven",
    "owner": {"name": "Ada", "age": 36},
    "staff": {"x": {"pay": 1}, "y": {"pay": 2}},
    "items": [
        {"id": 9007199254740995, "name": "Tea", "fee": 7.50, "tags": ["hot", "new"]},
        {"id": 9007199254740996, "name": "milk", "fee": 1e-20, "tags": []}
    ]
}"#;

fn assert_selects(cases: &[(&str, &str)]) {
    for (path, expected) in cases {
        let selection = json_path(&author(), &Value::text(SHOP), path).unwrap();
        let found = selection.matches.join(",");
        assert_eq!(if selection.definite { found } else { format!("<{found}>") }, *expected, "{path}");
    }
}

#[test]
fn standard_paths_select_in_document_order() {
    assert_selects(&[
        ("$.items[0].fee", "7.50"),
        ("$.items[-1]['name']", r#""milk""#),
        ("$.items[-3]", ""),
        (r#"$["a b"]"#, "2"),
        (r"$['it\'s']", "3"),
        ("$.items[::-1].name", r#"<"milk","Tea">"#),
        ("$.owner['age', 'name']", r#"<36,"Ada">"#),
        ("$.owner.*", r#"<"Ada",36>"#),
        ("$..name", r#"<"Ada","Tea","milk">"#),
        ("$..[1].name", r#"<"milk">"#),
        ("$.items[?length(@.tags) == 2 && !@.gone].name", r#"<"Tea">"#),
        ("$.items[?count(@.tags[*]) < 1 || @.x].name", r#"<"milk">"#),
        ("$.items[?search(@.name, 'il')].name", r#"<"milk">"#),
        ("$.items[?match(@.name, 'il')].name", "<>"),
        ("$.items[?@.tags[?@ == 'new']].name", r#"<"Tea">"#),
        ("$.items[?@.fee > $['a b']].name", r#"<"Tea">"#),
        ("$.owner[?@ == 36]", "<36>"),
    ]);
}

#[test]
fn older_forms_work() {
    assert_selects(&[
        ("owner.age", "36"),
        ("content-type", r#""json""#),
        ("$..content-type", r#"<"json">"#),
        ("$ref", "1"),
        ("$.7", r#""seven""#),
        ("['a b']", "2"),
        ("$.items.[0].tags.[1]", r#""new""#),
        ("$.items.length()", "2"),
        ("$.items[*].id.max()", "9007199254740996"),
        ("$.items[?(@.fee > 9)].length()", "0"),
        ("$.itmes[*].length()", ""),
        ("$.owner.keys()", r#"["name","age"]"#),
        ("$.items[?(@.name =~ /t.a/i)].fee", "<7.50>"),
        ("$.items[?(@.name =~ /e/)].fee", "<>"),
        ("$.items[?(@.name in ['Tea', 'x'])].fee", "<7.50>"),
        ("$.items[?(@.name nin ['milk'])].fee", "<7.50>"),
        ("$.items[?('hot' in @.tags && @.tags contains 'new')].fee", "<7.50>"),
        ("$.items[?(@.tags anyof ['hot'] && @.tags size 2)].fee", "<7.50>"),
        ("$.items[?(@.tags subsetof ['hot'] && @.tags empty true)].name", r#"<"milk">"#),
        ("$.items[?(@.tags.length()>0)].fee", "<7.50>"),
    ]);
}

#[test]
fn a_filter_on_an_object_tests_what_has_the_members_that_it_names() {
    assert_selects(&[
        ("$.owner[?(@.age == 36)].name", r#"<"Ada">"#),
        ("$.owner[?(@.age != 36)]", "<>"),
        ("$.staff[?(@.pay == 2)]", r#"<{"pay":2}>"#),
        ("$..[?(@.age == 36)].name", r#"<"Ada">"#),
        ("$..[?(@.owner)]['a b']", "<2>"),
    ]);
}

#[test]
fn filters_compare_numbers_exactly() {
    assert_selects(&[
        ("$.items[?(@.id == 9007199254740995)].name", r#"<"Tea">"#),
        ("$.items[?(@.id > 9007199254740995)].name", r#"<"milk">"#),
        ("$.items[?(@.fee == 0)]", "<>"),
        ("$.items[?(@.fee == '7.50')]", "<>"),
        ("$.items[?(@.fee == 7.5)].name", r#"<"Tea">"#),
    ]);
}

#[test]
fn a_broken_path_is_an_error_and_not_an_empty_selection() {
    let deep = format!("$[?{}@{}]", "(".repeat(50_000), ")".repeat(50_000));
    let broken = [
        "",
        "$.",
        "$..",
        "$[",
        "$[]",
        "$['a",
        "$['é\\",
        "$.a b",
        "$[a]",
        "$.a.product()",
        "$.a.length().b",
        "$.a*",
        "$[?(@.a = 1)]",
        "$[?(@.a == tea)]",
        "$[?(@.a =~ /(/)]",
        "$[?(@.a in 1)]",
        "$[?(@.a[*] == 1)]",
        "$[?(1)]",
        "$[0,?@.a]",
        &deep,
    ];
    for path in broken {
        assert_eq!(json_path(&author(), &Value::text("{}"), path).expect_err(path).kind, FailureKind::Error);
    }
    let failure = json_path(&author(), &Value::text("{}"), "items[0").unwrap_err();
    assert_eq!(failure.message, r#""items[0" is not a JSON path: expected "]" at its end"#);
}

#[test]
fn extreme_indexes_and_slices_select_what_is_in_range() {
    assert_selects(&[
        ("$.items[-9223372036854775808]", ""),
        ("$.items[0:9007199254740991:9007199254740991].fee", "<7.50>"),
        ("$.items[::0]", "<>"),
    ]);
}

#[test]
fn a_document_that_is_not_json_fails_and_shows_its_start() {
    let failure = json_path(&author(), &Value::text("<html>\n<p>"), "$").unwrap_err();
    assert_eq!(failure.kind, FailureKind::Assertion);
    assert_eq!(failure.notes, ["it starts: <html> <p>"]);
}

#[test]
fn the_classic_reading_gives_one_value() {
    let document = Value::text(r#"{"n": [1, 2, 6], "rows": [{"id": 1, "t": ["a", "b"]}, {"id": "2", "t": []}]}"#);
    for (path, expected) in [
        ("$.n[0]", Some("1")),
        ("$.n[7]", None),
        ("$.nope[*]", None),
        ("$..nope", Some("[]")),
        ("$.rows[?(@.id == '1')].id", Some("[1]")),
        ("$.rows[?(@.id in [2])].id", Some(r#"["2"]"#)),
        ("$.rows[?(@.t[?(@ == 'z')])].id", Some(r#"[1,"2"]"#)),
        ("$.rows[?(@.id === 2)]", Some("[]")),
        ("$.rows[1]['id','t','nope']", Some(r#"{"id":"2","t":[]}"#)),
        ("$.rows[*]['id','nope']", Some(r#"[{"id":1},{"id":"2"}]"#)),
        ("$.rows[*].t.length()", Some("[2,0]")),
        ("$..rows.length()", Some("2")),
        ("$.n.sum()", Some("9")),
        ("$.n.avg()", Some("3.0")),
        ("$.sum($.n, 1)", Some("10")),
        ("$.n.index(-1)", Some("6")),
        ("$.n.append(7)", Some("[1,2,6,7]")),
        ("$.concat($.rows[0].t, '!')", Some(r#""ab!""#)),
    ] {
        assert_eq!(classic_json_path(&author(), &document, path).unwrap().as_deref(), expected, "{path}");
    }
    assert_eq!(json_places(&author(), &document, "$..id").unwrap(), ["/rows/0/id", "/rows/1/id"]);
}
