//! Durations as people write them: `200ms`, `1.5s`, `1m30s`.

use std::time::Duration;

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error("\"{0}\" is not a duration; write a number and a unit (ms, s, m or h), such as 30s or 1m30s")]
pub struct InvalidDuration(String);

pub fn parse(text: &str) -> Result<Duration, InvalidDuration> {
    parse_parts(text.trim()).ok_or_else(|| InvalidDuration(text.to_owned()))
}

fn parse_parts(mut rest: &str) -> Option<Duration> {
    let mut total = None;
    while !rest.is_empty() {
        let (number, tail) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.')?);
        let tail = tail.trim_start();
        let (unit, tail) = tail.split_at(tail.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(tail.len()));
        let seconds = match unit {
            "ms" | "millisecond" | "milliseconds" => 0.001,
            "s" | "second" | "seconds" => 1.0,
            "m" | "min" | "minute" | "minutes" => 60.0,
            "h" | "hour" | "hours" => 3600.0,
            _ => return None,
        };
        let part = Duration::try_from_secs_f64(number.parse::<f64>().ok()? * seconds).ok()?;
        total = Some(part.checked_add(total.unwrap_or_default())?);
        rest = tail.trim_start();
    }
    total
}

/// A short form for messages: `4 ms`, `1.5 s`, `2 min 5 s`.
pub fn format(time: Duration) -> String {
    let (millis, seconds) = (time.as_millis(), time.as_secs());
    match seconds {
        0 => format!("{millis} ms"),
        1..120 if millis % 1000 < 100 => format!("{seconds} s"),
        1..120 => format!("{seconds}.{} s", millis % 1000 / 100),
        _ if seconds % 60 == 0 => format!("{} min", seconds / 60),
        _ => format!("{} min {} s", seconds / 60, seconds % 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_add_up() {
        assert_eq!(parse("1m30s"), Ok(Duration::from_secs(90)));
        assert_eq!(parse("1.5 s"), Ok(Duration::from_millis(1500)));
        assert_eq!(parse("200ms"), Ok(Duration::from_millis(200)));
    }

    #[test]
    fn a_number_needs_a_unit() {
        for text in ["", "5", "s", "5x", "-1s", "1e400s"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn formatting_picks_a_unit() {
        let shown = [4, 1000, 1550, 125_000, 300_000].map(|millis| format(Duration::from_millis(millis)));
        assert_eq!(shown, ["4 ms", "1 s", "1.5 s", "2 min 5 s", "5 min"]);
    }
}
