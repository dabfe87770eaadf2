//! Regular expressions over a text that stays in the host.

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
    let (mut matches, mut budget, mut start) = (Vec::new(), Budget::default(), 0);
    while matches.len() < limit as usize && start <= text.len() {
        caller.deadline.check()?;
        let Some(groups) = regex.groups_at(&text, start)? else { break };
        let Some(Some(all)) = groups.first() else { break };
        // An empty match must not be found again.
        let skip = if all.is_empty() { text[all.end..].chars().next().map_or(1, char::len_utf8) } else { 0 };
        start = all.end + skip;
        let texts = groups.into_iter().map(|group| {
            let found = group.and_then(|range| text.get(range));
            budget.spend(found.unwrap_or_default()).map(|_| found.map(str::to_owned))
        });
        matches.push(texts.collect::<Result<_, _>>()?);
    }
    Ok(matches)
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
