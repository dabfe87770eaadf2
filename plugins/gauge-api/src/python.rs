//! Writes values as Python does, since specs compare and store such texts.

use serde_json::Value as Json;

/// `str(value)`: a string as it is, and anything else as in Python's source.
pub fn text(value: &Json) -> String {
    value.as_str().map_or_else(|| write(value, &source), str::to_owned)
}

/// `json.dumps(value)`.
pub fn json(value: &Json) -> String {
    write(value, &|plain| {
        let ascii = |c: char| match c.is_ascii() {
            true => c.to_string(),
            false => c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
        };
        plain.to_string().chars().map(ascii).collect()
    })
}

/// Whether Python reads a number of JSON as an integer.
pub fn is_integer(number: &serde_json::Number) -> bool {
    !number.as_str().contains(['.', 'e', 'E'])
}

pub fn float(number: f64) -> String {
    with_long_exponent(&format!("{number:?}").to_lowercase())
}

/// `1e5` becomes `1e+05`.
pub fn with_long_exponent(number: &str) -> String {
    let parts = number.split_once('e').and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?)));
    parts.map_or_else(|| number.to_owned(), |(digits, exponent)| format!("{digits}e{exponent:+03}"))
}

pub fn truth(value: bool) -> &'static str {
    if value { "True" } else { "False" }
}

pub fn escape(c: char) -> String {
    match u32::from(c) {
        _ if "\\\n\r\t'".contains(c) => c.escape_default().collect(),
        code @ ..=0xFF => format!("\\x{code:02x}"),
        code @ ..=0xFFFF => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    }
}

/// `plain` writes strings, booleans and null.
fn write(value: &Json, plain: &dyn Fn(&Json) -> String) -> String {
    match value {
        Json::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(|item| write(item, plain))).join(", ")),
        Json::Object(members) => {
            let member =
                |(key, value): (&String, _)| format!("{}: {}", plain(&key.as_str().into()), write(value, plain));
            format!("{{{}}}", Vec::from_iter(members.iter().map(member)).join(", "))
        }
        Json::Number(number) => {
            number.as_f64().filter(|_| !is_integer(number)).map_or_else(|| number.to_string(), float)
        }
        other => plain(other),
    }
}

fn source(value: &Json) -> String {
    match value {
        Json::String(text) => {
            let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
            let is_hidden = |c: char| c.is_control() || c.is_whitespace() && c != ' ';
            let written = |c: char| if c == quote || c == '\\' || is_hidden(c) { escape(c) } else { c.into() };
            format!("{quote}{}{quote}", text.chars().map(written).collect::<String>())
        }
        Json::Bool(value) => truth(*value).into(),
        _ => "None".into(),
    }
}
