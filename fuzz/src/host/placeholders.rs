//! Placeholders in steps, and the escapes in which secrets are looked for.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../host/runner/src/secrets/decode.rs"]
mod decode;
#[path = "../../../host/runner/src/state/placeholders.rs"]
mod replacing;

use replacing::{Placeholder, substitute, substitute_step, unshield};

use crate::{Inputs, Property, text};

pub const PLACEHOLDERS: Property = Property::new(
    "placeholders are replaced once, and nothing else is",
    placeholders,
    Inputs::texts(&["say \"${a}\" to '${b.${a}}' ${c ?: 'd'} $<p> `${$}{e}` US$<5"], "${~}~{~$<~>~${a}~ ?: ~`~$"),
);
pub const ESCAPES: Property = Property::new(
    "an escaped secret is found where it stands",
    escapes,
    Inputs::texts(&["a%20b+c \\u00e9\\ud83d\\ude00\\n &amp;&#x41;&#66;"], "%~+~\\u~d83d~&~&#~;~x"),
);

fn placeholders(bytes: &[u8]) -> bool {
    const VALUE: &str = "\"'\\${\0}";
    let text = text(bytes).replace(|c| matches!(c, '\0' | '\u{FDD0}'..='\u{FDEF}'), "");
    let mut known = |placeholder: &Placeholder<'_>| {
        assert_ne!(placeholder.name, "\0", "a value was scanned");
        Ok(Some(VALUE.to_owned()))
    };
    let Ok(replaced) = substitute(&text, &mut known) else { return false };
    assert_eq!(unshield(substitute_step(&text, &mut known).unwrap().text), replaced.text);
    assert_eq!(replaced.original(&(0..replaced.text.len())), Some(0..text.len()));
    assert!(text.contains("${$") || substitute(&text, &mut |_| Ok(None)).unwrap().text == text);
    replaced.text != text
}

fn escapes(bytes: &[u8]) -> bool {
    let secret = text(bytes) + "!";
    let spellings = [
        String::from_iter(secret.bytes().map(|byte| format!("%{byte:02X}"))),
        String::from_iter(secret.encode_utf16().map(|unit| format!("\\u{unit:04x}"))),
        String::from_iter(secret.chars().map(|c| format!("&#{};", u32::from(c)))),
    ];
    for spelt in spellings {
        let view = decode::views(format!("[{spelt}]").as_bytes()).next().unwrap();
        assert_eq!(view.text, format!("[{secret}]").as_bytes());
        assert_eq!(view.original(1..1 + secret.len()), 1..1 + spelt.len());
    }
    decode::views(bytes).inspect(|view| assert_eq!(view.original(0..view.text.len()), 0..bytes.len())).count() > 0
}
