//! What a feature says of itself: its name, its handlers and its configurations.

use crate::grammar::without_comment;

pub const CONTEXT: &str = "Chorus Context";

/// Each of Chorus's own handlers, with the pack that has its steps.
const HANDLERS: [(&str, &str); 7] = [
    (CONTEXT, "chorus"),
    ("Processes", "processes"),
    ("Remoting", "processes"),
    ("Selenium", "chorus"),
    ("SQL", "chorus"),
    ("Timers", "chorus"),
    ("Web Sockets", "processes"),
];

/// Any other name is taken for that of a pack.
pub fn pack_of(handler: &str) -> &str {
    HANDLERS.iter().find(|(name, _)| name.eq_ignore_ascii_case(handler)).map_or(handler, |(_, pack)| pack)
}

pub fn list(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty())
}

#[derive(Default)]
pub struct Header<'a> {
    pub name: &'a str,
    pub configurations: Vec<&'a str>,
    handlers: Vec<&'a str>,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut header = Self::default();
        for (keyword, rest) in text.lines().filter_map(|line| without_comment(line).trim().split_once(':')) {
            match keyword {
                "Feature" if header.name.is_empty() => header.name = rest.trim(),
                "Uses" => header.handlers.extend(list(rest)),
                "Configurations" => header.configurations = list(rest).collect(),
                _ => {}
            }
        }
        header
    }

    /// A handler that is named like the feature needs no `Uses:` line.
    pub fn uses(&self, handler: &str) -> bool {
        self.handlers.iter().chain([&self.name]).any(|name| name.eq_ignore_ascii_case(handler))
    }
}
