//! Inputs that parsers once got wrong, with what they must give.

use std::time::{Duration, Instant};

use serde_json::json;
use stepwell_base::{Authority, Caller, Cancel, Deadline, Failure, Regex, Value};
use stepwell_capabilities::query::{XpathResult, xpath};
use stepwell_fuzz::TARGETS;
use stepwell_syntax::{Position, data, records};

/// For a parser that only its property can reach. Tells whether the parser took the input.
fn check(property: &str, input: &str) -> bool {
    let mut all = TARGETS.iter().flat_map(|target| target.properties);
    (all.find(|one| one.name.contains(property)).unwrap().check)(input.as_bytes())
}

fn select(markup: &str, path: &str) -> Result<XpathResult, Failure> {
    let deadline = Deadline::after(Duration::from_secs(60), Cancel::default());
    xpath(&Caller { authority: Authority::default(), deadline }, &Value::text(markup), path, &[])
}

#[test]
fn a_separator_within_a_cell_of_several_lines_separates_nothing() {
    let records: Result<Vec<_>, _> =
        records::csv(&b"id;note\n1;\"to\nAnn,Tea Road\nLeeds,UK\nfloor,2\"\n"[..]).collect();
    let note = ("note".to_owned(), "to\nAnn,Tea Road\nLeeds,UK\nfloor,2".to_owned());
    assert_eq!(records.unwrap(), [[("id".to_owned(), "1".to_owned()), note]]);
}

#[test]
fn yaml_that_stops_early_is_marked_at_its_end() {
    assert_eq!(data::yaml("a: [1,").unwrap_err().position, Position { line: 1, column: 7 });
}

#[test]
fn a_hocon_key_keeps_its_characters() {
    assert_eq!(data::hocon(r#""a\u0000" = 1"#, &|_| None, &|_| Ok(None)), Ok(json!({ "a\0": 1 })));
}

#[test]
fn an_xpath_may_compare_or_pass_any_name() {
    for opening in ["<a>", "<a xmlns='urn:a'>"] {
        let markup = format!("{opening}<order>2</order><model>3</model></a>");
        assert_eq!(select(&markup, "count(/a[order > 1 and 4 != model])"), Ok(XpathResult::Number(1.0)));
        assert_eq!(select(&markup, "count(/a[concat('x', order, *) = 'x22'])"), Ok(XpathResult::Number(1.0)));
    }
}

#[test]
fn an_xpath_does_not_run_two_operands_together() {
    for path in ["/a 2", "/a order"] {
        assert!(select("<a2/>", path).unwrap_err().message.contains("an operator is missing"), "{path}");
    }
}

#[test]
fn a_carriage_return_is_escaped_in_markup() {
    let Ok(XpathResult::Nodes(nodes)) = select("<a>&#13;</a>", "/a") else { panic!("expected nodes") };
    assert_eq!(nodes[0].markup, "<a>&#13;</a>");
}

#[test]
fn stray_brackets_do_not_escape_the_anchors_of_a_whole_pattern() {
    assert!(Regex::whole("a)|(b").unwrap_err().message.starts_with("\"a)|(b\" is not"));
}

#[test]
fn a_choice_within_plain_braces_is_not_ruled_out() {
    assert!(check("prefilter", "say {a|b} now\nsay {a"));
}

#[test]
fn a_password_is_masked_as_it_is_read() {
    for query in ["password=hunter2\n", "password=hun\tter2", "pass_word=hunter2"] {
        assert!(check("database's password", &format!("mysql://db.test/shop?{query}")));
    }
}

#[test]
fn a_cson_string_may_hold_any_character() {
    assert!(check("CSON unchanged", "[\"\u{FFFF}\"]"));
}

#[test]
fn cson_strings_within_strings_are_refused_at_once() {
    let (nested, started) = (|depth| "\"#{".repeat(depth) + "a" + &"}\"".repeat(depth), Instant::now());
    assert!(check("CSON gives", &nested(6)) && !check("CSON gives", &nested(24)));
    assert!(started.elapsed() < Duration::from_secs(10));
}

#[test]
fn a_gpath_can_name_the_empty_member() {
    assert!(check("GPath", "''"));
}
