//! Gives each annotation the tag that has its effect.

use stepwell_sdk::dialect::Flaw;

use super::lines::Line;

pub const PENDING: &str = "@pending";
pub const ONLY: &str = "@only";

/// Each hook's English name, the Chinese words that start it, and its tag.
const HOOKS: [(&str, &[&str], &str); 3] =
    [("", &["功能"], "Feature"), ("each", &["场景", "大纲", "剧本"], "Scenario"), ("step", &["步骤"], "Step")];
const SIDES: [(&str, &[&str], &str); 2] =
    [("before", &["前提"], "Before"), ("after", &["收尾", "收工", "收关"], "After")];

#[derive(Clone)]
pub struct Tag<'a> {
    pub line: Line<'a>,
    pub text: String,
}

/// Yadda takes one on a line. Several plain ones are Gherkin's way, and cannot mean anything else.
pub fn tags(line: Line<'_>) -> Result<Vec<Tag<'_>>, Flaw> {
    let (names, value) = line.text.split_once('=').map_or((line.text, None), |(name, value)| (name, Some(value)));
    let names: Vec<&str> = names.split_whitespace().collect();
    if names.iter().any(|name| !name.starts_with('@')) || value.is_some() && names.len() > 1 {
        let help = "write one `@name` or `@name=value` on a line, with nothing after it";
        return Err(line.flaw("the name of an annotation cannot hold white space", help));
    }
    let as_written = |name: &str| match value {
        Some(value) => format!("{name}={}", value.trim().replace(char::is_whitespace, "_").replace('@', "%40")),
        None => name.to_owned(),
    };
    let tag =
        |name: &str| Tag { line, text: counterpart(&name[1..].to_lowercase()).unwrap_or_else(|| as_written(name)) };
    Ok(names.into_iter().map(tag).collect())
}

fn counterpart(name: &str) -> Option<String> {
    match name {
        "pending" | "todo" | "待定" | "待做" | "待办" | "暂停" | "暂缓" => Some(PENDING.into()),
        "only" | "仅" | "仅仅" => Some(ONLY.into()),
        _ => SIDES.iter().find_map(|(side, endings, when)| {
            let in_english = name.strip_prefix(side);
            let in_chinese = endings.iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or_default();
            let hook = HOOKS.iter().find(|(what, starts, _)| in_english == Some(*what) || starts.contains(&in_chinese));
            hook.map(|(.., around)| format!("@{when}{around}"))
        }),
    }
}
