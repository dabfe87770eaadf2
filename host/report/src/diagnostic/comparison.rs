//! Shows an expected and an actual value so that their difference can be seen.

use std::time::Duration;

use serde_json::Value;
use similar::{DiffOp, DiffTag, TextDiff};

use crate::style::{BAD, FAINT, GOOD, Palette};
use crate::text;

/// The most characters shown of one line of a value.
const WIDTH: usize = 100;
/// How many characters are kept before the first difference in a longer line.
const LEAD: usize = 30;
const VALUE_LINES: usize = 12;
const DIFF_LINES: usize = 40;
const CONTEXT_LINES: usize = 2;
/// The largest value that is parsed as JSON in order to be shown.
const JSON_BYTES: usize = 4 << 20;
const DIFF_TIME: Duration = Duration::from_millis(200);

/// Each remark is a list of lines.
pub fn remarks(expected: Option<&str>, actual: Option<&str>, palette: Palette) -> Vec<Vec<String>> {
    let side = |lead: &str, color, value: &str, start| {
        let lines = show_value(value, start);
        let lead = |index| if index == 0 { lead } else { "" };
        lines
            .iter()
            .enumerate()
            .map(|(index, line)| format!("{:9} {}", lead(index), palette.paint(color, line)))
            .collect()
    };
    let sides = |start| {
        let expected = expected.map(|value| side("expected:", GOOD, value, start));
        expected.into_iter().chain(actual.map(|value| side("  actual:", BAD, value, start))).collect::<Vec<_>>()
    };
    let (Some(expected), Some(actual)) = (expected, actual) else { return sides(0) };

    let is_long = (WIDTH + 1..=JSON_BYTES).contains(&expected.len().max(actual.len()));
    let spread = if is_long { spread_json(expected).zip(spread_json(actual)) } else { None };
    let spread = spread.and_then(|(expected, actual)| diff(&expected, &actual, palette));
    if let Some(diff) = spread.or_else(|| diff(expected, actual, palette)) {
        return vec![diff];
    }
    let is_one_line = !expected.contains('\n') && !actual.contains('\n');
    let start = if is_one_line { window_start(expected, actual) } else { 0 };
    let mut remarks = sides(start);
    let at = common_start(expected, actual);
    let (wanted, got) = (expected.chars().nth(at), actual.chars().nth(at));
    // Letters of different scripts, and accents composed in different ways, can look the same.
    let is_partly_same = at > 0 || expected.chars().next_back() == actual.chars().next_back();
    let may_look_alike = is_partly_same && wanted.into_iter().chain(got).any(|c| !c.is_ascii());
    if wanted != got && (start > 0 || may_look_alike) {
        let (wanted, got) = (describe(wanted), describe(got));
        remarks.push(vec![format!("they first differ at character {}: expected {wanted}, got {got}", at + 1)]);
    }
    remarks
}

fn describe(character: Option<char>) -> String {
    match character {
        None => "the end".to_owned(),
        Some(c) if c.is_ascii() => format!("{c:?}"),
        Some(c) => format!("U+{:04X}", u32::from(c)),
    }
}

/// A JSON object or array, with one leaf on each line.
fn spread_json(text: &str) -> Option<String> {
    let json = serde_json::from_str::<Value>(text).ok().filter(|json| json.is_object() || json.is_array())?;
    Some(format!("{json:#}"))
}

/// `None` where a diff would not help: the texts have no line in common, or all of them.
fn diff(expected: &str, actual: &str, palette: Palette) -> Option<Vec<String>> {
    let (old, new): (Vec<&str>, Vec<&str>) = (expected.split('\n').collect(), actual.split('\n').collect());
    let diff = TextDiff::configure().timeout(DIFF_TIME).diff_slices(&old, &new);
    if expected == actual || diff.ops().iter().all(|op| op.tag() != DiffTag::Equal) {
        return None;
    }
    let mut lines = Vec::new();
    for group in diff.grouped_ops(CONTEXT_LINES) {
        if lines.len() >= DIFF_LINES {
            lines.push("… more differences follow".to_owned());
            break;
        }
        if let Some(first) = group.first().map(|op| op.new_range().start).filter(|first| *first > 0) {
            lines.push(palette.paint(FAINT, format!("@ line {}", first + 1)).to_string());
        }
        lines.extend(text::first_lines(group.iter().flat_map(|op| change(op, &old, &new, palette)), DIFF_LINES));
    }
    lines.insert(0, format!("difference ({}, {}):", palette.paint(GOOD, "- expected"), palette.paint(BAD, "+ actual")));
    Some(lines)
}

fn change(op: &DiffOp, old: &[&str], new: &[&str], palette: Palette) -> Vec<String> {
    let (old, new) = (&old[op.old_range()], &new[op.new_range()]);
    if op.tag() == DiffTag::Equal {
        return old.iter().map(|line| format!("  {}", text::clip(line.trim_end(), WIDTH))).collect();
    }
    let side = |sign, color, own: &[&str], other: &[&str]| {
        let lines = own.iter().enumerate().map(|(index, line)| {
            let start = other.get(index).map_or(0, |other| window_start(line, other));
            palette.paint(color, format!("{sign} {}", show(line, start))).to_string()
        });
        text::first_lines(lines, VALUE_LINES)
    };
    [side('-', GOOD, old, new), side('+', BAD, new, old)].concat()
}

fn common_start(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).take_while(|(one, other)| one == other).count()
}

/// Where to start showing two lines so that their first difference is in view.
fn window_start(one: &str, other: &str) -> usize {
    let common = common_start(one, other);
    let fits = |line: &str| line.chars().nth(WIDTH).is_none();
    if one == other || common + LEAD < WIDTH || (fits(one) && fits(other)) { 0 } else { common - LEAD }
}

/// One line of a value, with dots for the spaces at its end.
fn show(line: &str, start: usize) -> String {
    if line.is_empty() {
        return "(empty)".to_owned();
    }
    let shown = text::visible(&text::window(line, start, WIDTH));
    let body = shown.trim_end_matches(' ');
    format!("{body}{}", "·".repeat(shown.len() - body.len()))
}

/// The lines of a value that stands by itself, where nothing shows how far its start is indented.
fn show_value(value: &str, start: usize) -> Vec<String> {
    let mut lines = text::first_lines(value.split('\n').map(|line| show(line, start)), VALUE_LINES);
    if let Some(first) = lines.first_mut() {
        let body = first.trim_start_matches(' ');
        *first = format!("{}{body}", "·".repeat(first.len() - body.len()));
    }
    lines
}
