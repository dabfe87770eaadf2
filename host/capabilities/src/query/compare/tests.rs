//! Claims about what the comparer accepts, and what it says otherwise.

use serde_json::json;
use stepwell_base::Value;

use super::*;
use crate::query::json_compare;
use crate::testing::author;

const EXACT: Comparison = Comparison { extra_members: false, extra_items: false, any_order: false };
const ANY_ORDER: Comparison = Comparison { any_order: true, ..EXACT };
const SUBSET: Comparison = Comparison { extra_members: true, extra_items: true, any_order: true };

fn lines_at(path: &str, actual: &str, expected: &str, comparison: Comparison) -> Vec<String> {
    let found = json_compare(&author(), &Value::text(actual), path, expected, comparison).unwrap();
    found.first.iter().map(|difference| format!("{}: {}", difference.path, difference.message)).collect()
}

fn lines(actual: &str, expected: &str, comparison: Comparison) -> Vec<String> {
    lines_at("$", actual, expected, comparison)
}

#[test]
fn values_are_equal_only_when_type_and_value_are() {
    let unequal = [
        ("9007199254740995", "9007199254740996"),
        ("2.05", "2.5"),
        ("true", "\"true\""),
        ("1", "\"1\""),
        ("null", "0"),
        ("[]", "{}"),
    ];
    for comparison in [EXACT, ANY_ORDER, SUBSET] {
        for (left, right) in unequal.into_iter().flat_map(|(left, right)| [(left, right), (right, left)]) {
            assert_eq!(lines(&format!("[{left}]"), &format!("[{right}]"), comparison).len(), 1, "{left} and {right}");
        }
        assert_eq!(lines(r#"[{"a":1.0,"b":[1e2]}]"#, r#"[{"b":[100],"a":1}]"#, comparison), [""; 0]);
    }
}

#[test]
fn every_difference_is_named_by_path_and_type() {
    assert_eq!(
        lines(
            r#"{"count":"2","a b":[1,2],"nmae":null,"c":[]}"#,
            r#"{"count":2,"a b":[1],"name":null,"c":[true]}"#,
            EXACT
        ),
        [
            r#"$.count: expected the number 2, got the string "2""#,
            r#"$["a b"][1]: expected no such item, got the number 2"#,
            r#"$.name: expected null, but the object has no such member (did you mean "nmae"?)"#,
            "$.c[0]: expected the boolean true, but the array has 0 items",
            "$.nmae: expected no such member, got null",
        ]
    );
}

#[test]
fn one_wrong_leaf_in_a_megabyte_prints_briefly() {
    let document =
        |last: &str| json!({"rows": vec!["x".repeat(100); 10_000], "text": "y".repeat(9000) + last}).to_string();
    let tail = "y".repeat(20);
    assert_eq!(
        lines(&document("a"), &document("b"), EXACT),
        [format!("$.text: the strings differ at character 9001: expected \"…{tail}b\", got \"…{tail}a\"")]
    );
    assert!(lines(&document("a"), "1", EXACT)[0].len() < 200);
}

#[test]
fn differences_beyond_the_first_are_counted() {
    let found = differences(&json!(vec![0; 500]), &json!(vec![1; 500]), EXACT, &"$", &author().deadline).unwrap();
    assert_eq!((found.first.len(), found.total), (DESCRIBED, 500));
}

#[test]
fn an_item_makes_way_for_one_that_has_no_other_partner() {
    let actual = r#"[{"a":1,"b":1,"c":1},{"a":1,"b":1},{"a":1}]"#;
    assert_eq!(lines(actual, r#"[{"a":1},{"b":1},{"c":1}]"#, SUBSET), [""; 0]);
    assert_eq!(lines(actual, r#"[{"b":1},{"b":1},{"c":1}]"#, SUBSET).len(), 1);
}

#[test]
fn one_item_cannot_stand_for_two() {
    assert_eq!(
        lines("[1,2]", "[1,1]", SUBSET),
        ["$: expected an item that is the number 1, but there are too few of those"]
    );
    assert_eq!(lines("[1,2,2]", "[2,1,1]", ANY_ORDER), ["$[2]: expected the number 1, got the number 2"]);
    assert_eq!(lines("[1,2]", "[3]", SUBSET), ["$: expected an item that is the number 3, but there is none in [1,2]"]);
}

#[test]
fn extra_items_alone_keep_the_order() {
    let in_order = Comparison { extra_items: true, ..EXACT };
    assert_eq!(lines("[1,2,3]", "[1,3]", in_order), [""; 0]);
    assert_eq!(lines("[1,2,3]", "[3,1]", in_order).len(), 1);
}

#[test]
fn a_long_array_in_reverse_is_paired_in_time() {
    let rows: Vec<Json> = (0..30_000).map(|id| json!({"id": id})).collect();
    let reversed = rows.iter().rev().cloned().collect();
    assert_eq!(differences(&rows.into(), &reversed, ANY_ORDER, &"$", &author().deadline).unwrap().total, 0);
}

#[test]
fn a_missing_path_says_what_is_there_instead() {
    let at = |path, expected| lines_at(path, r#"{"tags":["a"],"id":7}"#, expected, EXACT);
    assert_eq!(at("tags[1]", "null"), ["$.tags[1]: expected null, but $.tags has 1 item"]);
    assert_eq!(at("id.x", "1"), ["$.id.x: expected the number 1, but $.id is the number 7, not an object"]);
    assert_eq!(
        at("owner", "1"),
        [r#"$.owner: expected the number 1, but $ has no member "owner" (it has "tags", "id")"#]
    );
    assert_eq!(at("tgas[*]", "[]").len(), 1);
    assert_eq!(at("tags[?(@ == 'b')]", "[]"), [""; 0]);
    assert_eq!(at("tags[*]", r#"["b"]"#), [r#"($.tags[*])[0]: expected the string "b", got the string "a""#]);
}
