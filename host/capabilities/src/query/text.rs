//! Regular expressions over a text that stays in the host.

use std::ops::Range;
use std::rc::Rc;

use stepwell_base::{Caller, Failure, Regex, Value};

use super::budget::Budget;
use super::cache::Cache;

thread_local! {
    static SEARCHING: Cache<Regex> = Cache::new(64);
    static WHOLE: Cache<Regex> = Cache::new(64);
}

pub(super) fn compiled(pattern: &str, whole: bool) -> Result<Rc<Regex>, Failure> {
    if whole {
        WHOLE.with(|cache| cache.get(pattern, || Regex::whole(pattern)))
    } else {
        SEARCHING.with(|cache| cache.get(pattern, || Regex::new(pattern)))
    }
}

/// The groups of the first `limit` matches, group 0 first. With `whole`, a match must cover the text.
pub fn regex(
    caller: &Caller,
    text: &Value,
    pattern: &str,
    whole: bool,
    limit: u32,
) -> Result<Vec<Vec<Option<String>>>, Failure> {
    let (regex, text) = (compiled(pattern, whole)?, text.as_text());
    let (mut matches, mut budget) = (Vec::new(), Budget::default());
    each_match(caller, &regex, &text, limit, |_, groups| {
        let texts =
            groups.iter().map(|group| budget.spend(group.unwrap_or_default()).map(|_| group.map(str::to_owned)));
        matches.push(texts.collect::<Result<_, _>>()?);
        Ok(())
    })?;
    Ok(matches)
}

/// Replaces the first `limit` matches. In the replacement `$1` and `${name}` stand for groups, and `\` escapes.
pub fn regex_replace(
    caller: &Caller,
    text: &Value,
    pattern: &str,
    replacement: &str,
    limit: u32,
) -> Result<String, Failure> {
    let (regex, text) = (compiled(pattern, false)?, text.as_text());
    let pieces = pieces(replacement, &regex.group_names())?;
    let (mut replaced, mut budget, mut done) = (String::new(), Budget::default(), 0);
    each_match(caller, &regex, &text, limit, |all, groups| {
        replaced.push_str(text.get(done..all.start).unwrap_or_default());
        done = all.end;
        for (plain, group) in &pieces {
            for part in [plain.as_str(), group.and_then(|group| *groups.get(group)?).unwrap_or_default()] {
                budget.spend(part)?;
                replaced.push_str(part);
            }
        }
        Ok(())
    })?;
    Ok(replaced + &text[done..])
}

/// `visit` gets each match's place and the texts of its groups.
fn each_match(
    caller: &Caller,
    regex: &Regex,
    text: &str,
    limit: u32,
    mut visit: impl FnMut(Range<usize>, &[Option<&str>]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (mut count, mut start) = (0, 0);
    while count < limit && start <= text.len() {
        caller.deadline.check()?;
        let Some(groups) = regex.groups_at(text, start)? else { break };
        let Some(Some(all)) = groups.first().cloned() else { break };
        // An empty match must not be found again.
        let skip = if all.is_empty() { text[all.end..].chars().next().map_or(1, char::len_utf8) } else { 0 };
        (count, start) = (count + 1, all.end + skip);
        visit(all, &Vec::from_iter(groups.into_iter().map(|group| text.get(group?))))?;
    }
    Ok(())
}

/// A replacement as plain texts, each with the group that follows it.
fn pieces(replacement: &str, groups: &[Option<&str>]) -> Result<Vec<(String, Option<usize>)>, Failure> {
    let (mut pieces, mut plain, mut chars) = (Vec::new(), String::new(), replacement.chars());
    while let Some(next) = chars.next() {
        match next {
            '\\' => plain.push(chars.next().unwrap_or(next)),
            '$' => {
                let (group, rest) = group_at(chars.as_str(), groups).ok_or_else(|| {
                    Failure::error(format!("the replacement \"{replacement}\" names a group that the pattern lacks"))
                        .help("write \\$ for a dollar sign")
                })?;
                pieces.push((std::mem::take(&mut plain), Some(group)));
                chars = rest.chars();
            }
            _ => plain.push(next),
        }
    }
    pieces.push((plain, None));
    Ok(pieces)
}

/// The group that a text starts with, and the rest. A number takes as many digits as still name a group.
fn group_at<'a>(text: &'a str, groups: &[Option<&str>]) -> Option<(usize, &'a str)> {
    if let Some((name, rest)) = text.strip_prefix('{').and_then(|inner| inner.split_once('}')) {
        return Some((groups.iter().position(|group| *group == Some(name))?, rest));
    }
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let numbered = |end| Some((text[..end].parse::<usize>().ok().filter(|group| *group < groups.len())?, &text[end..]));
    (1..=digits).rev().find_map(numbered)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::author;

    fn find(text: &str, pattern: &str, whole: bool, limit: u32) -> Vec<Vec<Option<String>>> {
        regex(&author(), &Value::text(text), pattern, whole, limit).unwrap()
    }

    #[test]
    fn matches_come_with_their_groups_up_to_the_limit() {
        let some = |text: &str| Some(text.to_owned());
        assert_eq!(find("a1 b c3", r"[a-z](\d)?", false, 2), [[some("a1"), some("1")], [some("b"), None]]);
    }

    #[test]
    fn one_pattern_can_be_used_both_whole_and_not() {
        assert_eq!(find("ab", "a", false, 9).len(), 1);
        assert_eq!(find("ab", "a", true, 9).len(), 0);
    }

    #[test]
    fn empty_matches_advance_by_characters() {
        assert_eq!(find("éé", "x*", false, u32::MAX).len(), 3);
    }

    #[test]
    fn a_result_is_bounded() {
        let failure = regex(
            &author(),
            &Value::text("a".repeat(1 << 20)),
            &format!("{}.*{}", "(".repeat(70), ")".repeat(70)),
            false,
            1,
        );
        assert!(failure.unwrap_err().message.ends_with("the limit of 64 MiB"));
    }
}
