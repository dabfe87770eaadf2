//! Quick, cautious guesses about code, made without parsing it.

/// Every run of characters that could be a name, also within strings and comments.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    let is_name = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$');
    code.split(move |letter| !is_name(letter)).filter(|word| word.starts_with(|first: char| !first.is_ascii_digit()))
}

pub(super) fn mentions(code: &str, wanted: &[&str]) -> bool {
    words(code).any(|word| wanted.contains(&word))
}

/// False only of code with no call and no assignment.
pub(super) fn may_change_objects(code: &str) -> bool {
    let comparisons = ["===", "!==", "==", "!=", " <=", " >="];
    let rest = comparisons.iter().fold(code.to_owned(), |rest, comparison| rest.replace(comparison, " "));
    rest.contains(['=', '(', '`']) || rest.contains("++") || rest.contains("--") || mentions(code, &["delete", "new"])
}

/// Whether a function is written at the top level of `code`, so that its source says all about it.
pub(super) fn stands_alone(function: &str, code: &str) -> bool {
    let opens_scope = |part: &str| part.contains('{') || part.contains("=>") || mentions(part, &["let", "const"]);
    code.split_once(function).is_some_and(|(before, after)| !opens_scope(before) && !opens_scope(after))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_calls_and_assignments_may_change_objects() {
        assert!(!may_change_objects("a.b[0] >= 1 && c !== 2"));
        for code in ["a.b = 1", "a.b >>= 1", "a.b++", "a.pop()", "delete a.b"] {
            assert!(may_change_objects(code), "{code}");
        }
    }

    #[test]
    fn a_nested_function_does_not_stand_alone() {
        assert!(stands_alone("x => x + n", "f = (x => x + n)"));
        assert!(!stands_alone("x => x + n", "f = (n => x => x + n)(1)"));
        assert!(!stands_alone("x => x + n", "f = adder(1)"));
    }
}
