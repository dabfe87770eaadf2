//! YAML, HOCON and Java's properties.

use serde_json::{Value as Json, json};
use stepwell_syntax::{SyntaxError, data, properties};

use super::assert_placed;
use crate::{Inputs, JSON, Property, text};

pub const YAML: Property = Property::new(
    "YAML gives JSON or a placed error",
    |bytes| gives_json(bytes, data::yaml),
    Inputs::texts(
        &["base: &a\n  n: 0x1F\n  list: [1., -.5, ~, 'x']\n\
             more:\n  <<: *a\n  text: |\n    é\n  ? k\n  : !!int \"3\"\n---\n"],
        "[~]~{~}~,~: ~- ~? ~&a ~*a ~<<~---~...~|~>~!!int ~#~0x~\n  ~%YAML 1.2",
    ),
);
pub const HOCON: Property = Property::new(
    "HOCON gives JSON or a placed error",
    |bytes| gives_json(bytes, hocon),
    Inputs::texts(
        &["a = 1\nb.c = [${a}, ${?x}] // note\nb { c += \"\"\"é\"\"\" }\nd = ${b} { e: two ${given} }\n\
             include \"f\"\n"],
        "[~]~{~}~,~=~+=~\na=~\nb=~${a}~${?b}~${b.c.0}~${~.~#~\"\"\"~\ninclude ~required(~\"b\"",
    ),
);
pub const JSON_AS_YAML: Property = Property::new("JSON is read as YAML unchanged", json_as_yaml, JSON);
pub const JSON_AS_HOCON: Property = Property::new("JSON is read as HOCON unchanged", json_as_hocon, JSON);
pub const PROPERTIES: Property = Property::new(
    "properties survive being written and read again",
    entries,
    Inputs::texts(
        &["# note\na = 1\nb\\ c:two \\\n  lines\nd \\u00e9\\uD83D\\uDE00\\t\n"],
        "=~:~#~!~\\u~\\uD83D~00e9~\\\n",
    ),
);

fn hocon(text: &str) -> Result<Json, SyntaxError> {
    data::hocon(text, &|name| (name == "given").then(|| "yes".into()), &|_| Ok(Some("a = 2\ng = ${a}".into())))
}

fn gives_json(bytes: &[u8], parse: fn(&str) -> Result<Json, SyntaxError>) -> bool {
    let text = text(bytes).replace('\0', "");
    let Ok(value) = parse(&text).inspect_err(|error| assert_placed(&text, error)) else { return false };
    assert_eq!(data::json(&value.to_string()), Ok(value));
    true
}

fn json_as_yaml(bytes: &[u8]) -> bool {
    // YAML allows a key 1024 characters.
    let value = crate::json(&bytes[..bytes.len().min(150)]);
    assert_eq!(data::yaml(&format!("{value:#}")), Ok(value));
    true
}

fn json_as_hocon(bytes: &[u8]) -> bool {
    // HOCON spells minus zero as 0.
    let value = json!({ "a": crate::json(text(bytes).replace("-0", " 0").as_bytes()) });
    assert_eq!(hocon(&value.to_string()), Ok(value));
    true
}

fn entries(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let read = properties::parse(&text);
    assert_eq!(properties::parse(&text.replace('\n', "\r\n")), read);
    let Ok(entries) = read.inspect_err(|error| assert_placed(&text, error)) else { return false };
    let escaped = |text: &str| String::from_iter(text.encode_utf16().map(|unit| format!("\\u{unit:04x}")));
    let written =
        String::from_iter(entries.iter().map(|(key, value)| format!("{}={}\n", escaped(key), escaped(value))));
    assert_eq!(properties::parse(&written), Ok(entries));
    true
}
