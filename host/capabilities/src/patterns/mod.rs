//! Dates and numbers in the patterns of Java's `DateTimeFormatter` and `DecimalFormat`, in English.

mod decimal;
mod number;
mod time;
mod time_parsing;
mod time_pattern;

pub use number::{format_number, parse_number};
use stepwell_base::Failure;
pub use time::{Time, format_time};
pub use time_parsing::parse_time;

/// Stands for the ordinal ending of the number before it.
const ORDINAL: &str = "(st|nd|rd|th)";
const ENDINGS: [&str; 4] = ["st", "nd", "rd", "th"];

const MAX_PATTERN_BYTES: usize = 1024;

/// The ordinal ending of the number that a text ends with.
fn ending(text: &str) -> &'static str {
    match text.as_bytes() {
        [.., b'1', b'0'..=b'9'] => "th",
        [.., b'1'] => "st",
        [.., b'2'] => "nd",
        [.., b'3'] => "rd",
        _ => "th",
    }
}

/// The text up to the quote that closes it, and what follows that. Two quotes stand for one.
fn unquote(after_quote: &str) -> Result<(String, &str), String> {
    if let Some(rest) = after_quote.strip_prefix('\'') {
        return Ok(("'".into(), rest));
    }
    let (mut text, mut rest) = (String::new(), after_quote);
    loop {
        let (part, after) = rest.split_once('\'').ok_or("a ' is never closed")?;
        text.push_str(part);
        let Some(more) = after.strip_prefix('\'') else { return Ok((text, after)) };
        text.push('\'');
        rest = more;
    }
}

fn compile<T>(pattern: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Result<T, Failure> {
    if pattern.len() > MAX_PATTERN_BYTES {
        return Err(Failure::error(format!("a pattern may have {MAX_PATTERN_BYTES} bytes at most")));
    }
    parse(pattern).map_err(|why| {
        Failure::error(format!("cannot use the pattern \"{pattern}\": {why}")).help("put fixed text in single quotes")
    })
}

fn misfit(text: &str, pattern: &str, why: String) -> Failure {
    Failure::assertion(format!("\"{text}\" does not fit the pattern \"{pattern}\"")).note(why)
}

fn expected(what: &str, rest: &str) -> String {
    if rest.is_empty() { format!("expected {what} at the end") } else { format!("expected {what} at \"{rest}\"") }
}
