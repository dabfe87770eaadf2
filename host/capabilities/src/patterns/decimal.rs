//! An exact decimal number, as its digits.

use std::fmt::{self, Display};

/// Keeps a short text such as `1e999999999` from asking for that many zeros.
const MAX_EXPONENT: i64 = 10_000;

#[derive(Clone, Debug)]
pub(super) struct Decimal {
    pub is_negative: bool,
    /// Without zeros at either end, so zero has none.
    digits: Vec<u8>,
    /// How many places lie before the point. It may be negative.
    pub point: i64,
}

impl Decimal {
    pub fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent =
            exponent.parse::<i64>().ok().filter(|exponent| (-MAX_EXPONENT..=MAX_EXPONENT).contains(exponent))?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = format!("{whole}{fraction}");
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let point = all.trim_start_matches('0').len() as i64 - fraction.len() as i64 + exponent;
        Some(Self { is_negative: text.starts_with('-'), digits: all.trim_matches('0').into(), point })
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// Keeps this many places after the point, rounding half to even.
    pub fn round(&mut self, places: usize) {
        let Ok(kept) = usize::try_from(self.point + places as i64) else { return self.digits.clear() };
        let dropped = self.digits.split_off(kept.min(self.digits.len()));
        let is_odd = self.digits.last().is_some_and(|digit| digit % 2 == 1);
        if dropped.as_slice() > b"5".as_slice() || dropped == b"5" && is_odd {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(digit) => *digit += 1,
                None => (self.digits, self.point) = (vec![b'1'], self.point + 1),
            }
        }
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
    }

    /// The digits before the point and after it. Either may be empty.
    pub fn parts(&self) -> (String, String) {
        if self.is_zero() {
            return Default::default();
        }
        let digit = |place: i64| {
            usize::try_from(place).ok().and_then(|place| self.digits.get(place)).map_or('0', |&digit| digit.into())
        };
        ((0..self.point).map(digit).collect(), (self.point..self.digits.len() as i64).map(digit).collect())
    }
}

impl Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, fraction) = self.parts();
        let (sign, point) = (if self.is_negative { "-" } else { "" }, if fraction.is_empty() { "" } else { "." });
        write!(f, "{sign}{whole:0>1}{point}{fraction}")
    }
}
