//! The notations in which dialects write values.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../plugins/api-bdd/src/coffee/mod.rs"]
mod coffee;
#[path = "../../../plugins/karate/src/mock/parts.rs"]
mod parts;

use serde_json::{Value as Json, json};
use stepwell_databases::documents;
use stepwell_karate_values::matching::{self, Options};
use stepwell_karate_values::{bytes, embedded, lenient, xml};

use crate::{Inputs, JSON, Property, text};

pub const LENIENT: Property = Property::new(
    "lenient JSON gives JSON",
    lenient_json,
    Inputs::texts(
        &["{ a: 'é\\x41', b: [007, 1., two words,], \"c\": { d: null }, } // note", "{ _id: ObjectId('1'), a: /b/i }"],
        "{~}~[~]~,~:~\\u~\\ud83d~\\x~-~.~e~(~)~/",
    ),
);
pub const JSON_AS_OTHERS: Property =
    Property::new("JSON is read as lenient JSON and CSON unchanged", strict_json, JSON);
pub const CSON: Property = Property::new(
    "CSON gives JavaScript or says where it stops",
    cson,
    Inputs::texts(
        &[
            "name: \"é #{a.b ? 1} \\u{41}\" # note\nsizes: [1..3]\nmore:\n  text: '''\n    x\n  '''\n  n: -0x1F",
            "f(a, {b, c: /[/]/g})?.d[1...] + `js` ** 2 < 3 <= new E and not g? or h 1, 2",
        ],
        "{~}~[~]~(~)~,~:~\n  ~\"#{~}\"~\"\"\"~`~/~..~?~->~ in ~<~\\\n~\\u~#~=",
    ),
);
pub const XML: Property = Property::new(
    "Karate's XML is written as it was read",
    markup,
    Inputs::texts(
        &["<?xml version='1.0'?><!DOCTYPE a><p:a b='&quot;\t' xmlns:p='u'>é&amp;<![CDATA[<]]> <c/><c>1</c>\
             <!-- d --><?e f?></p:a>"],
        "<~>~</~/>~<c>~</c>~<c/>~&~&#13;~&e;~<!--~-->~<![CDATA[~]]>~<?~?>~=~ b='1'",
    ),
);
pub const MARKERS: Property = Property::new(
    "no value both equals a marker and differs from it",
    markers,
    Inputs::texts(
        &[
            "{ a: '#string? _ > 0', b: '#[2] #notnull', c: '##(^^d)', e: '#ignore' }",
            "{ a: 'x #(f(\")\"))', b: '#[] ##(g)' }",
        ],
        "#~##~#(~)~#[~]~?~^~!~_~#array~#present~,~:",
    ),
);
pub const MULTIPART: Property = Property::new(
    "any bytes survive a multipart request",
    multipart,
    Inputs::texts(
        &["--b\r\nContent-Disposition: form-data; name=\"a;\"; filename=f\r\nContent-Type: a/b\r\n\r\né\r\n--b--\r\n"],
        "\r\n~\r\n--b~--~;~=~:",
    ),
);

fn lenient_json(bytes: &[u8]) -> bool {
    let text = text(bytes);
    // Without an argument, a date asks the host for the time.
    if !text.contains("Date")
        && let Ok(document) = documents::read(&text)
    {
        assert!(serde_json::from_str::<Json>(&document).is_ok() || text.matches(['[', '{']).count() > 100);
    }
    let Ok(value) = lenient::parse(&text) else { return false };
    assert_eq!(serde_json::from_str::<Json>(&value.to_string()).unwrap(), value);
    true
}

fn strict_json(bytes: &[u8]) -> bool {
    let value = crate::json(bytes);
    for written in [format!("{value}"), format!("{value:#}")] {
        assert_eq!(lenient::parse_whole(&written, |word| panic!("{word} is in quotes")).as_ref(), Ok(&value));
        let code = coffee::translate(&written.replace("#{", r"\#{")).unwrap().unwrap();
        assert_eq!(serde_json::from_str::<Json>(&code).unwrap(), value);
    }
    true
}

fn cson(bytes: &[u8]) -> bool {
    let text = text(bytes);
    match coffee::translate(&text) {
        Ok(code) => {
            assert_eq!(coffee::translate(&format!("# note\n{text}")).as_ref(), Ok(&code));
            code.is_some()
        }
        Err(failure) => {
            assert!(failure.message().contains("nested") || failure.notes()[0].starts_with("in line"), "{failure:?}");
            false
        }
    }
}

fn markup(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let Ok(written) = xml::compact(&text) else { return false };
    assert_eq!(xml::compact(&written).as_ref(), Ok(&written));
    assert_eq!(xml::to_map(&written), xml::to_map(&text));
    xml::parse(&xml::pretty(&text).unwrap()).unwrap();
    true
}

fn markers(bytes: &[u8]) -> bool {
    let Ok(mut expected) = lenient::parse(&text(bytes)) else { return false };
    // The host compares numbers and runs regular expressions.
    let actual = json!({ "a": "tea", "b": ["x", "y"] });
    if expected.to_string().contains("regex") {
        return false;
    }
    let verdict = |operator: &str| {
        matching::check(&actual, operator.parse().unwrap(), &expected, Options::default(), &mut |_, _| Ok(true.into()))
    };
    assert!(verdict("==").is_err() || verdict("!=").is_err());
    assert!(verdict("contains").is_err() || verdict("!contains").is_err());
    let before = expected.clone();
    let filled = embedded::fill(&mut expected, &mut |_, _| Ok("filled".into()));
    assert!(before.to_string().contains("#(") || filled.is_ok() && expected == before);
    true
}

fn multipart(content: &[u8]) -> bool {
    let boundary = "-".repeat(content.len() + 1) + "b";
    let head = format!("--{boundary}\r\ncontent-disposition: form-data; name=a; filename=b\r\n\r\n");
    let body = [head.as_bytes(), content, format!("\r\n--{boundary}--").as_bytes()].concat();
    let files = parts::read(&body, &format!("multipart/form-data; boundary={boundary}"), &mut Vec::new());
    assert_eq!(bytes::unwrap(&files["a"][0]["value"]).as_deref(), Some(content));
    parts::read(content, "multipart/form-data; boundary=\"b\"", &mut Vec::new()) != json!({})
}
