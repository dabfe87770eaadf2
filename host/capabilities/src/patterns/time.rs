//! Writes a moment by a pattern.

use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, ZonedDateTime};
use stepwell_base::Failure;

use super::time_pattern::{MONTHS, Piece, WEEKDAYS, pieces, shortened};
use super::{compile, ending};

/// Abbreviations that dates are commonly written with, and their minutes ahead of UTC.
#[rustfmt::skip]
const ABBREVIATIONS: &[(&str, i32)] = &[
    ("Z", 0), ("UTC", 0), ("GMT", 0), ("WET", 0), ("WEST", 60), ("BST", 60), ("CET", 60), ("CEST", 120), ("EET", 120),
    ("EEST", 180), ("MSK", 180), ("IST", 330), ("AWST", 480), ("HKT", 480), ("SGT", 480), ("JST", 540), ("KST", 540),
    ("ACST", 570), ("ACDT", 630), ("AEST", 600), ("AEDT", 660), ("NZST", 720), ("NZDT", 780), ("HST", -600),
    ("AKST", -540), ("AKDT", -480), ("PST", -480), ("PDT", -420), ("MST", -420), ("MDT", -360), ("CST", -360),
    ("CDT", -300), ("EST", -300), ("EDT", -240),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Time {
    /// Since 1970 began in UTC.
    pub seconds: i64,
    pub nanoseconds: u32,
    /// A zone's name, its abbreviation or an offset. `None` is the machine's zone.
    pub zone: Option<String>,
}

pub fn format_time(time: &Time, pattern: &str) -> Result<String, Failure> {
    let pieces = compile(pattern, pieces)?;
    let name = time.zone.as_deref();
    let unknown = || Failure::error(format!("there is no time zone \"{}\"", name.unwrap_or_default()));
    let instant = Timestamp::new(time.seconds, time.nanoseconds.try_into().unwrap_or(i32::MAX));
    let instant = instant.map_err(|_| Failure::error("the time lies outside the years -9999 to 9999"))?;
    let moment = instant.to_zoned_datetime(zone(name).ok_or_else(unknown)?);
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Piece::Fixed(fixed) => text.push_str(&fixed),
            Piece::Field(letter, count) => text.push_str(&field(&moment, name, letter, count)),
            Piece::Ordinal => text.push_str(ending(&text)),
            Piece::Open | Piece::Close => {}
        }
    }
    Ok(text)
}

pub(super) fn zone(name: Option<&str>) -> Option<TimeZone> {
    let Some(name) = name else { return Some(TimeZone::system()) };
    let abbreviated = ABBREVIATIONS.iter().find(|(known, _)| *known == name).map(|&(_, minutes)| minutes);
    match abbreviated.or_else(|| offset_minutes(name.trim_start_matches("GMT").trim_start_matches("UTC"))) {
        Some(minutes) => Offset::from_seconds(minutes * 60).ok().map(TimeZone::fixed),
        None => TimeZone::get(name).ok(),
    }
}

/// Reads `+01`, `+0130` or `+01:30`.
fn offset_minutes(text: &str) -> Option<i32> {
    let digits = text.strip_prefix(['+', '-'])?.replacen(':', "", 1);
    let number = i32::from(digits.parse::<u16>().ok()?);
    let (hours, minutes) = if digits.len() <= 2 { (number, 0) } else { (number / 100, number % 100) };
    (hours <= 18 && minutes < 60).then(|| (hours * 60 + minutes) * if text.starts_with('-') { -1 } else { 1 })
}

fn field(moment: &ZonedDateTime, zone_name: Option<&str>, letter: char, count: usize) -> String {
    let weekday = i32::from(moment.weekday().to_sunday_zero_offset());
    // Weeks start on Sunday, and belong to the year in which they end.
    let saturday = moment.date().saturating_add(jiff::Span::new().days(6 - weekday));
    let (day, hour) = (i32::from(moment.day()), i32::from(moment.hour()));
    let number = match letter {
        'y' | 'u' | 'Y' => {
            let year = i32::from(if letter == 'Y' { saturday.year() } else { moment.year() });
            if count == 2 { year.rem_euclid(100) } else { year }
        }
        'M' | 'L' if count <= 2 => moment.month().into(),
        'M' | 'L' => return shortened(MONTHS[moment.month() as usize - 1], count).into(),
        'Q' | 'q' if count <= 2 => (i32::from(moment.month()) + 2) / 3,
        'Q' | 'q' => return format!("Q{}", (moment.month() + 2) / 3),
        'e' | 'c' if count <= 2 => weekday + 1,
        'E' | 'e' | 'c' => return shortened(WEEKDAYS[weekday as usize], count).into(),
        'd' => day,
        'D' => moment.day_of_year().into(),
        'w' => (i32::from(saturday.day_of_year()) + 6) / 7,
        'W' => (day - weekday + 12) / 7,
        'F' => (day + 6) / 7,
        'H' => hour,
        'k' => (hour + 23) % 24 + 1,
        'K' => hour % 12,
        'h' => (hour + 11) % 12 + 1,
        'm' => moment.minute().into(),
        's' => moment.second().into(),
        'n' => moment.subsec_nanosecond(),
        'S' => return format!("{:0<count$.count$}", format!("{:09}", moment.subsec_nanosecond())),
        'a' => return if hour < 12 { "AM" } else { "PM" }.into(),
        'G' => return if moment.year() > 0 { "AD" } else { "BC" }.into(),
        'z' | 'V' => return zone_text(moment, zone_name, letter),
        _ => return offset_text(moment.offset(), letter, count),
    };
    format!("{number:0count$}")
}

fn zone_text(moment: &ZonedDateTime, given: Option<&str>, letter: char) -> String {
    match (moment.time_zone().iana_name(), given) {
        (_, Some(given)) if letter == 'V' || !given.contains('/') => given.into(),
        (Some(name), _) if letter == 'V' => name.into(),
        _ => moment.strftime("%Z").to_string(),
    }
}

pub(super) fn offset_text(offset: Offset, letter: char, count: usize) -> String {
    let (sign, all) = (if offset.is_negative() { '-' } else { '+' }, offset.seconds().abs() / 60);
    let (hours, minutes) = (all / 60, all % 60);
    match (letter, count) {
        ('X', _) | ('Z', 5..) if all == 0 => "Z".into(),
        ('Z', 4) if all == 0 => "GMT".into(),
        ('Z', 4) => format!("GMT{sign}{hours:02}:{minutes:02}"),
        ('X' | 'x', 1) if minutes == 0 => format!("{sign}{hours:02}"),
        ('X' | 'x', 3) | (_, 5..) => format!("{sign}{hours:02}:{minutes:02}"),
        _ => format!("{sign}{hours:02}{minutes:02}"),
    }
}
