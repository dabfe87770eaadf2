//! Pieces of regular expression that several steps share.

/// Any words before or after a phrase. They hold no double quote, so a phrase within another pack's quoted text is
/// not taken for a step.
macro_rules! any {
    () => {
        r#"[^"]*?"#
    };
}

macro_rules! name {
    () => {
        "([A-Za-z0-9_-]+)"
    };
}

/// A process's name, with or without `the process named` before it or `process` after it.
macro_rules! subject {
    () => {
        "(?:the )?(?:process )?(?:named )?([A-Za-z0-9_-]+)(?: process)?"
    };
}

/// Read it as an optional number of seconds.
macro_rules! within {
    () => {
        r"(?: within ([0-9]+) seconds?)?"
    };
}

pub(crate) use {any, name, subject, within};

/// For messages.
pub fn seconds(time: std::time::Duration) -> String {
    format!("{} s", time.as_millis().div_ceil(1000))
}
