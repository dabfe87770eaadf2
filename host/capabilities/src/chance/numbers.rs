//! The kinds of fake data that are made of digits and letters, most of which take arguments.

use fake::rand::RngExt;

use super::Dice;

pub(super) const KINDS: &[&str] =
    &["number", "boolean", "uuid", "text", "digits", "characters", "password", "latitude", "longitude"];

const DIGITS: &[u8] = b"0123456789";
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
const CHARACTERS: &[u8] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const MAX_LENGTH: i64 = 1 << 20;

/// `None` if the kind is not one of these. An error says what is wrong with the arguments.
pub(super) fn make(kind: &str, arguments: &[String], dice: &mut Dice) -> Option<Result<String, String>> {
    Some(match (kind, arguments) {
        ("number", _) => between(arguments, (0, 999_999), dice).map(|number| number.to_string()),
        ("digits", _) => several(DIGITS, arguments, dice),
        ("characters" | "password", _) => several(CHARACTERS, arguments, dice),
        ("text", [shape]) => Ok(shape.chars().map(|mark| for_mark(mark, dice)).collect()),
        ("text", _) => Err("it needs a shape, such as \"??-###\"".into()),
        ("boolean", []) => Ok(dice.random::<bool>().to_string()),
        ("uuid", []) => Ok(uuid(dice.random())),
        ("latitude", []) => Ok(format!("{:.6}", dice.random_range(-90.0..=90.0))),
        ("longitude", []) => Ok(format!("{:.6}", dice.random_range(-180.0..=180.0))),
        _ if KINDS.contains(&kind) => Err("it takes no arguments".into()),
        _ => return None,
    })
}

/// The arguments are the least and the greatest, or one number that is both.
fn between(arguments: &[String], usual: (i64, i64), dice: &mut Dice) -> Result<i64, String> {
    let read = |text: &String| text.trim().parse::<i64>().map_err(|_| format!("\"{text}\" is not a whole number"));
    let (least, greatest) = match arguments {
        [] => usual,
        [only] => (read(only)?, read(only)?),
        [least, greatest] => (read(least)?, read(greatest)?),
        _ => return Err("it takes two numbers at most".into()),
    };
    if least > greatest {
        return Err(format!("there is no number from {least} to {greatest}"));
    }
    Ok(dice.random_range(least..=greatest))
}

fn several(choices: &[u8], arguments: &[String], dice: &mut Dice) -> Result<String, String> {
    match between(arguments, (12, 12), dice)? {
        length @ 0..=MAX_LENGTH => Ok((0..length).map(|_| pick(choices, dice)).collect()),
        _ => Err(format!("its length is from 0 to {MAX_LENGTH}")),
    }
}

fn for_mark(mark: char, dice: &mut Dice) -> char {
    match mark {
        '#' => pick(DIGITS, dice),
        '?' => pick(LETTERS, dice),
        other => other,
    }
}

fn pick(choices: &[u8], dice: &mut Dice) -> char {
    choices[dice.random_range(0..choices.len())].into()
}

/// Of version 4 and the usual variant.
fn uuid(bits: u128) -> String {
    let hex = format!("{:032x}", bits & !((0xf << 76) | (0x3 << 62)) | (0x4 << 76) | (0x2 << 62));
    [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
}
