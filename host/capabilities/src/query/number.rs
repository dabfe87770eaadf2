//! Orders JSON numbers by their exact decimal value, whatever their size or spelling.

use std::cmp::Ordering;

use serde_json::Number;

/// `sign × 0.digits × 10^exponent`, with no zero at either end of the digits. Equal values have equal fields.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Decimal {
    sign: i8,
    exponent: i128,
    digits: String,
}

impl Decimal {
    pub(super) fn of(number: &Number) -> Self {
        let text = number.as_str();
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let power: i128 = power.parse().unwrap_or(if power.starts_with('-') { i128::MIN } else { i128::MAX });
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        let digits = all.trim_start_matches('0');
        if digits.is_empty() {
            return Self { sign: 0, exponent: 0, digits: String::new() };
        }
        let exponent = power.saturating_add(digits.len() as i128 - fraction.len() as i128);
        Self { sign, exponent, digits: digits.trim_end_matches('0').to_owned() }
    }
}

pub(super) fn order(left: &Number, right: &Number) -> Ordering {
    if left.as_str() == right.as_str() {
        return Ordering::Equal;
    }
    let (left, right) = (Decimal::of(left), Decimal::of(right));
    let magnitude = (left.exponent, &left.digits).cmp(&(right.exponent, &right.digits));
    left.sign.cmp(&right.sign).then(if left.sign < 0 { magnitude.reverse() } else { magnitude })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_ordered_by_value_and_not_by_spelling() {
        let ascending: &[&[&str]] = &[
            &["-1e400"],
            &["-10", "-1e1"],
            &["-2.5"],
            &["-2.05"],
            &["0", "-0", "0.00", "0e9"],
            &["1e-400"],
            &["0.1", "1E-1"],
            &["0.10000000000000000001"],
            &["1", "1.0", "0.01e+2"],
            &["2.05"],
            &["2.5", "2.50"],
            &["100", "1e2"],
            &["9007199254740995"],
            &["9007199254740996"],
        ];
        let ranked = || ascending.iter().enumerate().flat_map(|(rank, same)| same.iter().map(move |text| (rank, text)));
        for (left_rank, left) in ranked() {
            for (right_rank, right) in ranked() {
                let found = order(&left.parse().unwrap(), &right.parse().unwrap());
                assert_eq!(found, left_rank.cmp(&right_rank), "{left} against {right}");
            }
        }
    }
}
