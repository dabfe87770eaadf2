//! How alike two texts are, by the Dice coefficient of their words' letter pairs.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::str::FromStr;

use stepwell_sdk::prelude::*;

/// A fraction from 0 to 1.
#[derive(Clone, Copy)]
pub struct Score {
    shared: u64,
    total: u64,
}

impl Score {
    /// `None` if both texts are blank.
    pub fn of(one: &str, other: &str) -> Option<Self> {
        let (one, other) = (pieces(one), pieces(other));
        let (mut left, mut right, mut shared) = (0, 0, 0);
        while let (Some(a), Some(b)) = (one.get(left), other.get(right)) {
            left += usize::from(a <= b);
            right += usize::from(b <= a);
            shared += 2 * u64::from(a == b);
        }
        let total = (one.len() + other.len()) as u64;
        (total > 0).then_some(Self { shared, total })
    }

    pub fn percent(self) -> Percent {
        Percent((self.shared * 20_000 + self.total) / (2 * self.total))
    }
}

impl Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.shared as f64 / self.total as f64)
    }
}

/// Sorted. A word of one letter is a piece by itself.
fn pieces(text: &str) -> Vec<(u16, Option<u16>)> {
    let mut pieces = Vec::new();
    for word in text.split_whitespace() {
        match word.encode_utf16().collect::<Vec<_>>()[..] {
            [only] => pieces.push((only, None)),
            ref units => pieces.extend(units.windows(2).map(|pair| (pair[0], Some(pair[1])))),
        }
    }
    pieces.sort_unstable();
    pieces
}

/// In hundredths, rounded half up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Percent(u64);

impl FromStr for Percent {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let thousandths = format!("{whole}{fraction:0<3.3}").parse::<u32>().ok().filter(|&number| number <= 100_000);
        let percent = thousandths.map(|thousandths| Self(u64::from(thousandths + 5) / 10));
        percent.ok_or_else(|| Failure::error(format!("{text}% is not a similarity")).help("it lies from 0% to 100%"))
    }
}

impl Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = format!("{}.{:02}", self.0 / 100, self.0 % 100);
        write!(f, "{}%", number.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// How a score must relate to a percentage.
#[derive(Clone, Copy)]
pub struct Bound {
    pub words: &'static str,
    pub admits: fn(Ordering) -> bool,
}

impl FromStr for Bound {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let all = [
            Self { words: "be", admits: Ordering::is_eq },
            Self { words: "be less than", admits: Ordering::is_lt },
            Self { words: "be at most", admits: Ordering::is_le },
            Self { words: "be more than", admits: Ordering::is_gt },
            Self { words: "be at least", admits: Ordering::is_ge },
        ];
        let bound = all.into_iter().find(|bound| bound.words == words);
        bound.ok_or_else(|| Failure::error(format!("there is no comparison \"{words}\"")))
    }
}
