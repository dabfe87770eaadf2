//! Decoding text, and the records of CSV and JSON files.

use stepwell_syntax::records::{self, Record};
use stepwell_syntax::text::{decode, plain_indents};
use stepwell_syntax::{SyntaxError, data};

use super::{assert_placed, saved_forms};
use crate::{Inputs, JSON, Property, text};

const TABLES: Inputs = Inputs::texts(
    &["name,count\ntea,2\n\"a, \"\"b\"\"\nc\",3\n", "sep=;\na;b\n1,5;é\n;\n", "Our teas\n\n name \tcount\t\ntea\t2\t"],
    ",~;~sep=~\"\"~\n\n~#~|~\",\"",
);
const ENCODED: Inputs = Inputs {
    texts: &["a,é\n€,😀\r\n"],
    files: &[
        b"\xEF\xBB\xBFa,b\r\n1,\xC3\xA9",
        b"\xFF\xFEa\0\n\0\x3D\xD8\0\xDE",
        b"\0a\0,\0b\0\r\x001\0,\0\xE9",
        b"a\ncaf\xE9 \x80",
        b"<?xml version='1.0' encoding='Shift_JIS'?>\n\x82\xA0",
    ],
    pieces: "\0~,~\0\0",
};

pub const DECODING: Property = Property::new("a stream is decoded like a whole file", decoding, ENCODED).cases(200);
pub const CSV: Property = Property::new("CSV is the same however it is saved", csv, TABLES).cases(200);
pub const CELLS: Property = Property::new("any text survives a CSV cell", cells, TABLES).cases(200);
pub const JSON_RECORDS: Property = Property::new("JSON is read in pieces as it is whole", json, JSON);

fn read_csv(bytes: &[u8]) -> Result<Vec<Record>, SyntaxError> {
    records::csv(bytes).collect()
}

fn decoding(bytes: &[u8]) -> bool {
    let Ok(decoded) = decode(bytes, None) else {
        assert!(read_csv(bytes).is_err());
        return false;
    };
    assert!(!decoded.contains('\0'));
    if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')) {
        assert_eq!(decoded, text.strip_prefix('\u{FEFF}').unwrap_or(text));
    }
    assert_eq!(read_csv(bytes), read_csv(format!("\u{FEFF}{decoded}").as_bytes()));
    true
}

/// What a reader gives for a text, in whichever way that is saved.
fn agreed(text: &str, read: fn(&[u8]) -> Result<Vec<Record>, SyntaxError>) -> Option<Vec<Record>> {
    let [first, others @ ..] = saved_forms(text).map(|saved| read(&saved));
    others.iter().for_each(|other| assert_eq!(*other, first));
    first.inspect_err(|error| assert_placed(text, error)).ok()
}

fn csv(bytes: &[u8]) -> bool {
    let Some(records) = agreed(&text(bytes).replace('\0', ""), read_csv) else { return false };
    let names = |record: &Record| Vec::from_iter(record.iter().map(|(name, _)| name.clone()));
    assert!(records.iter().all(|record| names(record) == names(&records[0])));
    true
}

fn cells(bytes: &[u8]) -> bool {
    let text = text(bytes).replace('\0', "");
    for separator in [',', ';', '\t'] {
        let (mut file, mut expected) = (format!("id{separator}note\n"), Vec::new());
        for (id, note) in text.split('|').enumerate() {
            file += &format!("{id}{separator}\"{}\"\n", note.replace('"', "\"\""));
            expected.push(vec![("id".to_owned(), id.to_string()), ("note".to_owned(), note.to_owned())]);
        }
        assert_eq!(read_csv(file.as_bytes()), Ok(expected), "for {file:?}");
    }
    true
}

fn json(bytes: &[u8]) -> bool {
    let text = text(bytes).replace('\0', "");
    let records = agreed(&text, |saved| records::json(saved).collect());
    match data::json(&plain_indents(&text)) {
        Ok(serde_json::Value::Array(items)) => assert_eq!(records.as_ref().map(Vec::len), Some(items.len())),
        Ok(whole) => assert_eq!(records.is_some(), whole.is_object()),
        Err(error) => {
            assert_placed(&text, &error);
            // An item may nest as deep as a whole file.
            assert!(records.is_none() || error.message.contains("levels deep"), "only whole: {error}");
        }
    }
    records.is_some()
}
