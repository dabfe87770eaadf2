//! What must hold for any input of each parser. `tests/seeded.rs` and libFuzzer both check these properties.
//!
//! A parser that is private, or part of a pack, is compiled here once more from its own file.

mod host;
mod inputs;
mod packs;
mod stand_ins;

pub use inputs::Inputs;
use stand_ins::*;

pub struct Property {
    pub name: &'static str,
    /// Panics if the property does not hold. Tells whether the parser took the input, and so had more to prove than
    /// a clean refusal.
    pub check: fn(&[u8]) -> bool,
    pub inputs: Inputs,
    /// How many inputs the seeded test tries.
    pub cases: u64,
}

/// Properties that are fuzzed together.
pub struct Target {
    pub name: &'static str,
    pub properties: &'static [Property],
}

pub const TARGETS: [Target; 6] = [
    Target { name: "documents", properties: host::DOCUMENTS },
    Target { name: "data", properties: host::DATA },
    Target { name: "patterns", properties: host::PATTERNS },
    Target { name: "queries", properties: host::QUERIES },
    Target { name: "protocols", properties: host::PROTOCOLS },
    Target { name: "packs", properties: packs::ALL },
];

impl Property {
    const fn new(name: &'static str, check: fn(&[u8]) -> bool, inputs: Inputs) -> Self {
        Self { name, check, inputs, cases: 1000 }
    }

    const fn cases(self, cases: u64) -> Self {
        Self { cases, ..self }
    }
}

/// An input as a text whose lines end in LF, which is what parsers are given.
fn text(bytes: &[u8]) -> String {
    stepwell_syntax::text::normalize_newlines(String::from_utf8_lossy(bytes).into_owned())
}

/// The first line of an input, and the rest.
fn halves(bytes: &[u8]) -> (String, String) {
    let text = text(bytes);
    let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
    (first.to_owned(), rest.to_owned())
}

/// The JSON that an input spells, or else an object with the input as a name and as a string. It nests well within
/// every parser's limit.
fn json(bytes: &[u8]) -> serde_json::Value {
    let text = String::from_utf8_lossy(bytes);
    let spelt = serde_json::from_str(&text).ok().filter(|_| text.matches(['[', '{']).count() < 20);
    spelt.unwrap_or_else(|| serde_json::json!({ &*text: [text] }))
}

const JSON: Inputs = Inputs::texts(
    &[
        r#"[{"item": "tea", "count": 2, "price": 7.50, "tags": ["a", null]}, {"a": {"b": true}}, 9007199254740995]"#,
        "{\n  \"name\": \"é \\\"x\\\" \\ud83d\\ude00\\n\",\n  \"sizes\": [-1, 0.5e-3, []],\n  \"none\": {}\n}",
        r#"{"teas": ["green", "black"]}"#,
    ],
    r##"[~]~{~}~,~:~"a"~"a":1,~1~-~.5~e~null~\u~\u0000~\/~#~${a}~: ~'"##,
);
