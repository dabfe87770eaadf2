//! The JDK classes that suites commonly call. They are written in JavaScript, and this is what they ask of the pack.

use base64::prelude::{BASE64_STANDARD, BASE64_STANDARD_NO_PAD, Engine};
use serde_json::json;
use stepwell_karate_values::bytes;
use stepwell_sdk::digests;
use stepwell_sdk::patterns::{self, Time};
use stepwell_sdk::prelude::*;

use crate::bridge::{self, Asked};
use crate::value::{self, Json};

const SOURCES: [&str; 7] = [
    include_str!("lang.js"),
    include_str!("text.js"),
    include_str!("collections.js"),
    include_str!("dates.js"),
    include_str!("time.js"),
    include_str!("math.js"),
    include_str!("files.js"),
];

pub fn member(asked: &Asked) -> Result<Json> {
    Ok(match asked.name() {
        "jdk" => source(&asked.text(0)?)?.into(),
        "nanoTime" => (clock::monotonic().as_nanos() as u64).into(),
        "setProperty" => {
            let (name, old) = (asked.text(0)?, bridge::property(&asked.text(0)?)?);
            state::set(Scope::Run, &property_key(&name), &value::optional_text(asked.get(1))?)?;
            old.into()
        }
        "toBase64" => BASE64_STANDARD.encode(value::to_bytes(asked.get(0))?).into(),
        "fromBase64" => bytes::wrap(&BASE64_STANDARD_NO_PAD.decode(asked.text(0)?.trim_end_matches('='))?),
        "digest" => {
            let data = value::items(asked.get(1)).iter().map(value::to_bytes).collect::<Result<Vec<_>>>()?.concat();
            bytes::wrap(&match bytes::unwrap(asked.get(2)) {
                Some(key) => digests::hmac(&asked.text(0)?, &key, &data)?,
                None => digests::hash(&asked.text(0)?, &data)?,
            })
        }
        "formatTime" => patterns::format_time(&time(asked)?, &asked.text(2)?)?.into(),
        "offsetAt" => offset(&time(asked)?)?.into(),
        "parseTime" => {
            let time = patterns::parse_time(&asked.text(0)?, &asked.text(1)?).map_err(Failure::into_error)?;
            let instant = time.seconds * 1000 + i64::from(time.nanoseconds / 1_000_000);
            json!({ "instant": instant, "offset": offset(&time)?, "zone": time.zone })
        }
        "formatNumber" => patterns::format_number(&asked.text(0)?, &asked.text(1)?)?.into(),
        "file" => file(&asked.text(0)?, &asked.text(1)?, asked.get(2))?,
        other => return Err(bridge::unsupported(&format!("karate.{other}"))),
    })
}

/// What `System.setProperty` has made of a property, which lasts for the run.
pub fn changed_property(name: &str) -> Result<Option<Option<String>>> {
    state::get(Scope::Run, &property_key(name))
}

fn property_key(name: &str) -> String {
    format!("property {name}")
}

/// The file that defines a class.
fn source(class: &str) -> Result<&'static str> {
    let quoted = format!("\"{class}\"");
    let defines = |source: &&str| source.split("define(").skip(1).any(|rest| rest.trim_start().starts_with(&quoted));
    SOURCES.into_iter().find(defines).ok_or_else(|| {
        Failure::error(format!("the Java class {class} is not available, because Stepwell has no JVM"))
            .help("to add what it does, write a pack: see `stepwell pack new --help`")
    })
}

/// The first two arguments are milliseconds since 1970, and a zone or null.
fn time(asked: &Asked) -> Result<Time> {
    let instant = asked.get(0).as_f64().ok_or_else(|| value::misfit("a date", "a number", asked.get(0)))? as i64;
    let nanoseconds = instant.rem_euclid(1000) as u32 * 1_000_000;
    Ok(Time { seconds: instant.div_euclid(1000), nanoseconds, zone: value::optional_text(asked.get(1))? })
}

/// How many milliseconds the zone is ahead of UTC.
fn offset(time: &Time) -> Result<i64> {
    let hours_and_minutes: i64 = patterns::format_time(time, "xx")?.parse()?;
    Ok((hours_and_minutes / 100 * 60 + hours_and_minutes % 100) * 60_000)
}

fn file(action: &str, path: &str, content: &Json) -> Result<Json> {
    Ok(match action {
        "inspect" => files::inspect(path)?
            .map(|found| json!({ "isFile": found.kind == files::Kind::File, "size": found.size }))
            .into(),
        "list" => files::names_in(path)?.into(),
        "absolute" => files::absolute(path)?.into(),
        "read" => bytes::wrap(&files::read_bytes(path)?),
        "append" => files::append(path, value::to_bytes(content)?)?.into(),
        _ => files::write(path, value::to_bytes(content)?)?.into(),
    })
}
