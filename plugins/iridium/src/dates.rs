//! Today's date, moved by an offset such as `-2 days`.

use stepwell_sdk::patterns::Time;
use stepwell_sdk::prelude::*;

use crate::aliases::Given;

steps![save];

const DAY: i64 = 24 * 60 * 60;

/// Saves the date and time in one of Java's patterns.
#[action(
    regex = concat!(
        "I save the current date(?: offset by", given!(), r#")? with the format "(.*?)" to(?: the)? alias "(.*?)""#, rest!()
    ),
    example = r#"I save the current date offset by "2 weeks" with the format "dd MMM yyyy" to the alias "Delivery""#
)]
fn save(offset: Option<Given>, pattern: &str, name: &str) -> Outcome {
    variables::set(name, format(offset.as_ref().map_or("", |offset| &offset.0), pattern)?)
}

pub fn format(offset: &str, pattern: &str) -> Result<String> {
    let now = clock::now().into();
    patterns::format_time(&if offset.trim().is_empty() { now } else { moved(&now, offset)? }, pattern)
}

/// The result shows the local time, but in UTC, so that no change to summer time shifts it.
fn moved(now: &Time, offset: &str) -> Result<Time> {
    let invalid = || {
        Failure::error(format!("\"{offset}\" is not an offset of a date"))
            .help("write a whole number, then seconds, minutes, hours, days, weeks, months or years")
    };
    let (count, unit) = offset.trim().split_once(' ').ok_or_else(invalid)?;
    let count = i64::from(count.parse::<i32>().map_err(|_| invalid())?);
    let (months, seconds) = match unit.trim().to_lowercase().trim_end_matches('s') {
        "second" => (0, count),
        "minute" => (0, count * 60),
        "hour" => (0, count * 60 * 60),
        "day" => (0, count * DAY),
        "week" => (0, count * 7 * DAY),
        "month" => (count, 0),
        "year" => (count * 12, 0),
        "decade" => (count * 120, 0),
        _ => return Err(invalid()),
    };
    let field = |letter| Ok::<i64, Failure>(patterns::format_time(now, letter)?.parse()?);
    let months = field("yyyy")? * 12 + field("M")? - 1 + months;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12) + 1);
    let (day, time) = (field("d")?.min(days_in(year, month)), patterns::format_time(now, "HH:mm:ss")?);
    let local = patterns::parse_time(&format!("{year:04}-{month}-{day} {time} +00:00"), "yyyy-M-d HH:mm:ss XXX");
    let seconds = local.map_err(Failure::into_error)?.seconds + seconds;
    Ok(Time { seconds, nanoseconds: now.nanoseconds, zone: Some("UTC".into()) })
}

fn days_in(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
