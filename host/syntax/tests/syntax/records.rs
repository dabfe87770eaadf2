//! Streams of records from CSV and JSON.

use std::io::Read;

use stepwell_syntax::SyntaxError;
use stepwell_syntax::records::{Record, csv, json};

use crate::{pairs, utf16};

fn all(records: impl Iterator<Item = Result<Record, SyntaxError>>) -> Result<Vec<Record>, String> {
    records.collect::<Result<_, _>>().map_err(|error| error.to_string())
}

#[test]
fn csv_reads_alike_however_it_was_saved() {
    let expected = Ok(vec![pairs(&[("item", "thé"), ("price", "1,5")])]);
    for bytes in [
        "item,price\nthé,\"1,5\"".into(),
        "\u{FEFF} item ; price \r\n\r\n;\r\nthé;1,5\r\n".into(),
        "sep=|\ritem|price|\rthé|1,5|\r".into(),
        b"item;price\nth\xE9;1,5\n".to_vec(),
        utf16("\u{FEFF}item\tprice\r\nthé\t1,5\r\n", u16::to_le_bytes),
    ] {
        assert_eq!(all(csv(&bytes[..])), expected, "{bytes:?}");
    }
    assert_eq!(all(csv(&b""[..])), Ok(vec![]));
}

#[test]
fn a_title_above_the_header_is_skipped() {
    let expected = Ok(vec![pairs(&[("item", "tea"), ("kind", "green")])]);
    for text in [
        "Teas\n\nitem,kind\ntea,green",
        "Our teas\nitem;kind\ntea;green",
        "Teas,\n,\nitem,kind\ntea,green",
        "Teas;;\nitem;kind;\ntea;green;",
        "# exported\n# by: the shop\nitem\tkind\ntea\tgreen",
        "sep=|\nTeas, March\nA subtitle\n\nitem|kind\ntea|green",
    ] {
        assert_eq!(all(csv(text.as_bytes())), expected, "{text}");
    }
    assert_eq!(all(csv(&b"Teas\nitem,price\ntea,3"[..])), Ok(vec![pairs(&[("item", "tea"), ("price", "3")])]));
    let ragged = "Teas, March\n\nitem,kind,price\ntea,green,3\ncoffee";
    assert_eq!(all(csv(ragged.as_bytes())), Err("5:1: this row has 1 cell, but the header has 3".into()));
}

#[test]
fn a_header_is_not_taken_for_a_title() {
    for text in ["tags\na;b\nc;d", "user agent\nFox (X11; Linux)\nFox (Win; x64)", "some ids\n1;2\n3;4"] {
        let records = all(csv(text.as_bytes())).unwrap();
        assert_eq!(records[0], pairs(&[(text.lines().next().unwrap(), text.lines().nth(1).unwrap())]));
    }
    assert_eq!(all(csv(&b"#,item\na,b\n1,2"[..])).unwrap()[0], pairs(&[("#", "a"), ("item", "b")]));
    for text in ["item,\ntea,green\ncoffee,black", "item,\ntea,3\ncoffee,4", "name\nSmith, Jo\nDoe, Al"] {
        assert!(all(csv(text.as_bytes())).unwrap_err().starts_with("2:1: "), "{text}");
    }
}

#[test]
fn a_bad_row_is_named_by_its_first_line() {
    for (text, says) in [
        ("sep=,\r\na,b\r\n\r\n\"1\r\n\",2\r\n\r\n\"3\r\n\"", "7:1: this row has 1 cell, but the header has 2"),
        ("a,b\n1,2\n3,\"4\n5,6\n", "3:1: this row has a quote that is never closed"),
        ("\na,a\n1,2", "2:1: two columns are named \"a\""),
        ("a,\n1,2", "2:1: column 2 has a value but no name"),
    ] {
        assert_eq!(all(csv(text.as_bytes())), Err(says.to_owned()));
    }
}

#[test]
fn a_character_or_a_line_ending_may_straddle_two_reads() {
    for padding in 65_528..65_538 {
        for (tail, last) in [("é\r\ny".as_bytes(), "é"), (b"\xE9\r\ny", "é"), (b"z\r\ny", "z")] {
            let bytes = [b"a\n", "x".repeat(padding).as_bytes(), tail, b"\n1,2"].concat();
            let records: Vec<_> = csv(&bytes[..]).collect();
            assert!(records[0].as_ref().unwrap()[0].1.ends_with(&format!("x{last}")));
            assert_eq!(records[2].as_ref().unwrap_err().position.line, 4);
        }
    }
}

#[test]
fn records_come_before_the_file_ends() {
    let endless = |start: &'static str| start.as_bytes().chain(std::io::repeat(b'\n'));
    assert_eq!(csv(endless("a\n1")).next(), Some(Ok(pairs(&[("a", "1")]))));
    assert_eq!(json(endless("[{\"a\":1},")).next(), Some(Ok(pairs(&[("a", "1")]))));
}

#[test]
fn json_is_flattened() {
    let records = all(json(r#"[{"a": {"b": 7.50, "c": null}, "d": ["]\"", {"e": true}]}]"#.as_bytes()));
    let expected = [("a.b", "7.50"), ("a.c", ""), ("d", r#"["]\"",{"e":true}]"#), ("d[0]", "]\""), ("d[1].e", "true")];
    assert_eq!(records, Ok(vec![pairs(&expected)]));
}

#[test]
fn json_of_other_shapes_gives_columns_or_one_record() {
    let column = |name| Ok(vec![pairs(&[(name, "1")]), pairs(&[(name, "x,y")])]);
    assert_eq!(all(json(r#" [1 , "x,y"] "#.as_bytes())), column("data"));
    assert_eq!(all(json(r#"{"site": [1, "x,y"]}"#.as_bytes())), column("site"));
    assert_eq!(all(json(r#"{"a": 1, "b": 2}"#.as_bytes())), Ok(vec![pairs(&[("a", "1"), ("b", "2")])]));
    assert_eq!(all(json("[ ]".as_bytes())), Ok(vec![]));
}

#[test]
fn broken_json_is_placed_in_the_whole_file() {
    for (text, place) in [
        ("[{},\n {\"a\": x}]", "2:8:"),
        ("[{} {}]", "1:5:"),
        ("[1,]", "1:4:"),
        ("[{}", "1:4:"),
        ("[] x", "1:4:"),
        ("", "1:1:"),
    ] {
        let error = all(json(text.as_bytes())).unwrap_err();
        assert!(error.starts_with(place), "{text}: {error}");
    }
}
