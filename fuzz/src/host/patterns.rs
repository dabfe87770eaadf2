//! Durations, the targets of grants, and the patterns of numbers and times.

use std::time::Duration;

use stepwell_base::grants::{Capability, Grants, Permit, wildcard_matches};
use stepwell_base::{Access, duration};
use stepwell_capabilities::patterns::{Time, format_number, format_time, parse_number, parse_time};

use crate::{Inputs, Property, halves, text};

pub const DURATIONS: Property = Property::new(
    "durations add up, and are read as they are shown",
    durations,
    Inputs::texts(&["1m30s", "1.5 seconds", "200ms", "2 h 1 min"], "ms~s~m~h~.~9~e9"),
);
pub const GRANTS: Property = Property::new(
    "a grant covers what it names",
    grants,
    Inputs::texts(&["*.a.test\nb.a.test", "a*b*a\nabba", "[::1]:80\n::1"], "*~:~[~]~.~b"),
);
pub const NUMBERS: Property = Property::new(
    "a number is read as its pattern writes it",
    numbers,
    Inputs::texts(
        &["¤#,##0.00\n-1234.565", "##0.#E0\n99999", "0.0%\n1e-3", "#(st|nd|rd|th)\n22", "'#'0;(0)\n(5)"],
        "#~,~.~E0~%~‰~;~-~9~e9",
    ),
);
pub const TIMES: Property = Property::new(
    "a time is read as its pattern writes it",
    times,
    Inputs::texts(
        &[
            "yyyy-MM-dd['T'HH:mm:ss.SSSXXX]\n2024-02-29T23:59:59.123+01:00",
            "EEE d(st|nd|rd|th) MMMM yy, h a z\nThu 29th February 24, 1 PM CET",
            "uuuuDDDkkn VV\n2024090025 Europe/Berlin",
        ],
        "y~M~d~D~E~e~H~K~S~n~X~Z~z~Y~w~Q~G~[~]~9~+~:~9999",
    ),
);

fn durations(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let Ok(time) = duration::parse(&text) else { return false };
    if time < Duration::from_secs(1 << 30) {
        assert_eq!(duration::parse(&format!("{text} 1s")), Ok(time + Duration::from_secs(1)));
        assert!(duration::parse(&duration::format(time)).unwrap().abs_diff(time) < Duration::from_secs(1));
    }
    true
}

/// Tries every way, which is slow but plainly right.
fn fits(pattern: &[u8], name: &[u8]) -> bool {
    match pattern {
        [] => name.is_empty(),
        [b'*', rest @ ..] => (0..=name.len()).any(|at| fits(rest, &name[at..])),
        [first, rest @ ..] => name.first() == Some(first) && fits(rest, &name[1..]),
    }
}

fn grants(bytes: &[u8]) -> bool {
    let (pattern, name) = halves(&bytes[..bytes.len().min(22)]);
    let is_covered = wildcard_matches(&pattern, &name);
    assert_eq!(is_covered, fits(pattern.as_bytes(), name.as_bytes()));

    // The line that a denial prints allows that port of that host, and no other.
    let host = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-:".contains(c), "");
    let net = |target: &str| vec![Permit { capability: Capability::Net, target: target.into() }];
    let with = |granted| Grants { pack: "a".into(), is_stranger: false, requested: net("*"), granted };
    let help = with(Vec::new()).check(&Access::Connect { host: &host, port: 80 }).unwrap_err().help.clone().unwrap();
    let allows = |host: &str, port| with(net(help.split('"').nth(1).unwrap())).allows(&Access::Connect { host, port });
    assert!(allows(&host, 80) && !allows(&host, 81) && !allows(&format!("x{host}"), 80), "{help}");
    is_covered
}

fn numbers(bytes: &[u8]) -> bool {
    let (pattern, number) = halves(bytes);
    if let Ok(read) = parse_number(&number, &pattern) {
        read.parse::<serde_json::Number>().unwrap();
    }
    let Ok(written) = format_number(&number, &pattern) else { return false };
    // A pattern may give both signs one form, and a number may be too long to be read.
    if !pattern.contains(';') && number.parse::<f64>().is_ok_and(f64::is_normal) {
        assert_eq!(format_number(&parse_number(&written, &pattern).unwrap(), &pattern), Ok(written));
    }
    true
}

fn times(bytes: &[u8]) -> bool {
    let seed = bytes.iter().fold(0u64, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let mut random = fastrand::Rng::with_seed(seed);
    let zone = ["UTC", "-03:30", "America/New_York", "Australia/Lord_Howe"][random.usize(..4)];
    let time =
        Time { seconds: random.i64(0..1 << 33), nanoseconds: random.u32(..1000) * 1_000_000, zone: Some(zone.into()) };
    for whole in ["yyyyMMddHHmmssSSSZ", "EEEE, d(st|nd|rd|th) MMM uuuu h:m:s.SSS a XXX", "yyyy-DDD kk:mm:ss n x"] {
        let read = parse_time(&format_time(&time, whole).unwrap(), whole).unwrap();
        assert_eq!((read.seconds, read.nanoseconds), (time.seconds, time.nanoseconds), "{whole}");
    }

    let (pattern, written) = halves(bytes);
    let own = format_time(&time, &pattern).and_then(|own| parse_time(&own, &pattern));
    let read = Vec::from_iter([own, parse_time(&written, &pattern)].into_iter().flatten());
    read.iter().for_each(|time| drop(format_time(time, &pattern).unwrap()));
    !read.is_empty()
}
