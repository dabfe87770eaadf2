//! How an expected and an actual value are set side by side.

use crate::fixture::*;

/// The lines that follow the source line, without their gutter.
fn compare(expected: &str, actual: &str) -> Vec<String> {
    let text = console(&run([paying(differs(expected, actual))], []));
    let lines = text.lines().skip_while(|line| !line.starts_with("   = ")).take_while(|line| !line.is_empty());
    lines.map(|line| line[5..].to_owned()).collect()
}

#[test]
fn invisible_differences_are_spelt_out() {
    assert_eq!(compare("a b", "  a\u{a0}b\t\u{200b} "), ["expected: a b", r"  actual: ··a\u{a0}b\t\u{200b}·"]);
    assert_eq!(compare("", " "), ["expected: (empty)", "  actual: ·"]);
    assert_eq!(compare("a\nb", "a\r\nb\n")[1..], ["- a", r"+ a\r", "  b", "+ (empty)"]);
}

#[test]
fn letters_that_look_alike_are_told_apart() {
    assert_eq!(compare("tea", "t\u{435}a")[2], "they first differ at character 2: expected 'e', got U+0435");
    assert_eq!(compare("cup", "\u{441}up")[2], "they first differ at character 1: expected 'c', got U+0441");
}

#[test]
fn a_long_line_is_shown_around_its_first_difference() {
    let line = |middle| format!("{}{middle}{}", "é".repeat(500_000), "z".repeat(500_000));
    let lines = compare(&line('1'), &line('2'));
    assert_eq!(lines[1], format!("  actual: …{}2{}…", "é".repeat(30), "z".repeat(69)));
    assert_eq!(lines[2], "they first differ at character 500001: expected '1', got '2'");
}

#[test]
fn one_wrong_leaf_in_a_megabyte_of_json_is_a_short_diff() {
    let json = |leaf| format!("[{0}{leaf},{0}0]", r#""0123456789abcdef","#.repeat(30_000));
    let lines = compare(&json("7.50"), &json("7.5"));
    assert_eq!(lines[..2], ["difference (- expected, + actual):", "@ line 30000"]);
    assert_eq!(lines[4..6], ["-   7.50,", "+   7.5,"]);
    assert_eq!(lines.len(), 8);
}

#[test]
fn texts_that_differ_everywhere_give_a_bounded_diff() {
    let text = |step: usize| (0..50_000).map(|line| format!("{}\n", line * step % 9973)).collect::<String>();
    let lines = compare(&text(7), &text(11));
    assert!((3..100).contains(&lines.len()), "{}", lines.len());
}
