//! Steps that bind made-up data, which the run's seed decides.

use stepwell_language::name;
use stepwell_sdk::chance;
use stepwell_sdk::prelude::*;

use crate::bindings::bind_text;

steps![number, shaped, counted, fake];

pub const LOCALE: Setting =
    Setting::new("core.locale", "The locale of fake data, such as en, de or zh-CN.").default("en");

macro_rules! is_fake {
    ($what:literal) => {
        concat!(name!(), " (?:is|will be) a (?:fake|random) ", $what)
    };
}

/// Binds a name to a whole number within bounds, either of which it may be.
#[context(regex = is_fake!(r"number from (-?\d+) to (-?\d+)"), example = "the count is a random number from 1 to 9", fallback)]
fn number(step: &Invocation, name: &str, least: String, greatest: String) -> Outcome {
    bind_text(step, name, Text(chance::fake("number", &[least, greatest], "en")?))
}

/// Binds a name to a text with a digit for each `#` of a shape, and a small letter for each `?`.
#[context(regex = is_fake!(r#"text like "(.*)""#), example = r#"the code is a random text like "tea-??-###""#, fallback)]
fn shaped(step: &Invocation, name: &str, shape: String) -> Outcome {
    bind_text(step, name, Text(chance::fake("text", &[shape], "en")?))
}

/// Binds a name to a text of so many digits, or of so many letters and digits.
#[context(regex = is_fake!(r"text of (\d+) (digits|characters)"), example = "the token is a random text of 20 characters", fallback)]
fn counted(step: &Invocation, name: &str, length: String, kind: &str) -> Outcome {
    bind_text(step, name, Text(chance::fake(kind, &[length], "en")?))
}

/// Binds a name to a made-up value, such as a full name, an email, a city or a UUID.
#[context(
    regex = is_fake!(r#"([A-Za-z][A-Za-z0-9 ]*?)(?: in the locale "(.*)")?"#),
    example = r#"the customer is a fake full name in the locale "de""#,
    fallback
)]
fn fake(step: &Invocation, name: &str, kind: &str, locale: Option<String>) -> Outcome {
    let locale = locale.map_or_else(|| LOCALE.require(), Ok)?;
    bind_text(step, name, Text(chance::fake(kind, &[], &locale)?))
}
