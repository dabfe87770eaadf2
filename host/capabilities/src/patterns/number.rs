//! Writes and reads numbers by a pattern such as `$#,##0.00`.

use stepwell_base::Failure;

use super::decimal::Decimal;
use super::{ENDINGS, ORDINAL, compile, ending, expected, misfit, unquote};

/// Formats a number that is written as in JSON.
pub fn format_number(number: &str, pattern: &str) -> Result<String, Failure> {
    let (positive, negative) = compile(pattern, parse_pattern)?;
    let not_a_number = || Failure::error(format!("\"{number}\" is not a number"));
    let number = Decimal::parse(number.trim()).ok_or_else(not_a_number)?;
    let Form { prefix, suffix, .. } = if number.is_negative { &negative } else { &positive };
    let digits = positive.digits(number);
    Ok(format!("{prefix}{digits}{}", suffix.replace(ORDINAL, ending(&digits))))
}

/// The exact number, written as in JSON. The whole text must be the number.
pub fn parse_number(text: &str, pattern: &str) -> Result<String, Failure> {
    let (positive, negative) = compile(pattern, parse_pattern)?;
    let read = |form: &Form| {
        let rest = text.strip_prefix(&form.prefix)?;
        let digits = ENDINGS.iter().find_map(|ending| rest.strip_suffix(&form.suffix.replace(ORDINAL, ending)))?;
        let ungrouped = if positive.grouping > 0 { &digits.replace(',', "") } else { digits };
        Decimal::parse(ungrouped).filter(|_| !digits.starts_with(['-', '+']))
    };
    let number = read(&positive).or_else(|| {
        read(&negative).map(|mut number| {
            number.is_negative = true;
            number
        })
    });
    let mut number = number.ok_or_else(|| misfit(text, pattern, expected("a number in that form", text)))?;
    number.point -= positive.shift;
    Ok(number.to_string())
}

/// One side of a pattern's `;`.
#[derive(Clone, Default)]
struct Form {
    prefix: String,
    suffix: String,
    /// The places that `%` or `‰` moves the point by.
    shift: i64,
    grouping: usize,
    least_whole: usize,
    most_whole: usize,
    least_fraction: usize,
    most_fraction: usize,
    /// The fewest digits of the exponent, in scientific notation.
    exponent: Option<usize>,
}

/// The forms of positive and negative numbers. Of the second, only the prefix and suffix count.
fn parse_pattern(pattern: &str) -> Result<(Form, Form), String> {
    let (positive, rest) = Form::parse(pattern)?;
    let negative = match rest.strip_prefix(';') {
        Some(second) if !second.is_empty() => Form::parse(second)?.0,
        _ => Form { prefix: format!("-{}", positive.prefix), ..positive.clone() },
    };
    Ok((positive, negative))
}

fn is_numeric(c: char) -> bool {
    matches!(c, '#' | '0' | ',' | '.')
}

impl Form {
    fn parse(pattern: &str) -> Result<(Self, &str), String> {
        let mut shift = 0;
        let (prefix, rest) = affix(pattern, &mut shift, |c| is_numeric(c) || c == ';')?;
        let (number, rest) = rest.split_at(rest.find(|c| !is_numeric(c)).unwrap_or(rest.len()));
        let after_exponent = rest.strip_prefix("E0").map(|rest| rest.trim_start_matches('0'));
        let exponent = after_exponent.map(|after| rest.len() - after.len() - 1);
        let (suffix, rest) = affix(after_exponent.unwrap_or(rest), &mut shift, |c| c == ';')?;

        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let places = whole.replace(',', "");
        if places.is_empty() && fraction.is_empty() {
            return Err("it has no # or 0".into());
        }
        if places.contains("0#") || fraction.contains("#0") || fraction.contains(['.', ',']) || whole.ends_with(',') {
            return Err(format!("{number} is not of the form #,##0.0#"));
        }
        let form = Self {
            prefix,
            suffix,
            shift,
            grouping: whole.rsplit_once(',').map_or(0, |(_, group)| group.len()),
            // As in Java, `#.##` means `#0.##`.
            least_whole: places.matches('0').count().max((!places.is_empty() && !number.contains('0')).into()),
            most_whole: places.len(),
            least_fraction: fraction.matches('0').count(),
            most_fraction: fraction.len(),
            exponent,
        };
        Ok((form, rest))
    }

    fn digits(&self, mut number: Decimal) -> String {
        number.point += self.shift;
        let Some(width) = self.exponent else { return self.plain(number) };
        // In `##0.#E0` the exponent is a multiple of three.
        let step = (self.most_whole > self.least_whole.max(1)).then_some(self.most_whole as i64);
        let power = |number: &Decimal| match step {
            _ if number.is_zero() => 0,
            Some(step) => (number.point - 1).div_euclid(step) * step,
            None => number.point - self.least_whole as i64,
        };
        let significant = (self.most_whole + self.most_fraction) as i64;
        let magnitude = std::mem::replace(&mut number.point, significant);
        number.round(0);
        number.point += magnitude - significant;
        let power = power(&number);
        number.point -= power;
        let mantissa = Self { most_fraction: self.most_whole + self.most_fraction, ..self.clone() }.plain(number);
        format!("{mantissa}E{}{:0width$}", if power < 0 { "-" } else { "" }, power.abs())
    }

    fn plain(&self, mut number: Decimal) -> String {
        number.round(self.most_fraction);
        let (whole, fraction) = number.parts();
        let fraction = format!("{fraction:0<width$}", width = self.least_fraction);
        let whole = format!("{whole:0>width$}", width = self.least_whole.max(fraction.is_empty().into()));
        let mut text = String::new();
        for (place, digit) in whole.chars().enumerate() {
            if place > 0 && self.grouping > 0 && (whole.len() - place).is_multiple_of(self.grouping) {
                text.push(',');
            }
            text.push(digit);
        }
        if fraction.is_empty() { text } else { format!("{text}.{fraction}") }
    }
}

/// The fixed text at the start of `pattern`, and the rest.
fn affix<'a>(mut pattern: &'a str, shift: &mut i64, ends: fn(char) -> bool) -> Result<(String, &'a str), String> {
    let mut text = String::new();
    while let Some(c) = pattern.chars().next().filter(|&c| !ends(c)) {
        pattern = &pattern[c.len_utf8()..];
        match c {
            '\'' => {
                let (quoted, rest) = unquote(pattern)?;
                text.push_str(&quoted);
                pattern = rest;
            }
            '¤' => text.push('$'),
            '%' | '‰' => {
                *shift = if c == '%' { 2 } else { 3 };
                text.push(c);
            }
            _ => text.push(c),
        }
    }
    Ok((text, pattern))
}
