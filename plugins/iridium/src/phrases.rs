//! Pieces of regular expression that several steps share.

/// A quoted text that may name an alias. Read it as [`Given`](crate::aliases::Given).
macro_rules! given {
    () => {
        r#"((?: the)?(?: alias)? "[^"]*")"#
    };
    (with quotes) => {
        r#"((?: alias)? ".*?")"#
    };
}

/// An element, in any of the ways to name one. Read it as [`Target`](crate::target::Target).
macro_rules! target {
    () => {
        concat!(
            "(?:a|an|the)((?: hidden)?(?:",
            r#" (?:element|drop down list|frame|iframe) with (?:a|an|the) (?:ID|class|xpath|name|css selector)(?: alias)? of "[^"]*""#,
            r#"| element with (?:a|an|the) attribute(?: alias)? of "[^"]*" equal to(?: alias)? "[^"]*""#,
            r#"| link with the text content(?: alias)? of(?: alias)? "[^"]*""#,
            r#"|(?: (?:element|drop down list) found by)?(?: alias)? "[^"]*"(?: [^" ]+)*?"#,
            "))"
        )
    };
}

macro_rules! if_exists {
    () => {
        "( if it exists)?"
    };
}

/// Read it as [`Given`](crate::aliases::Given).
macro_rules! times {
    () => {
        concat!("(?:", given!(), " times)?")
    };
}

macro_rules! ignoring_errors {
    () => {
        "( ignoring errors)?"
    };
}

macro_rules! ignoring_timeouts {
    () => {
        "(,? ignoring timeouts?)?"
    };
}

/// What Iridium ignores at the end of some steps.
macro_rules! rest {
    () => {
        ".*"
    };
    // After a text that may hold quotes, which would otherwise end at the first of them.
    (unquoted) => {
        r#"[^"]*"#
    };
}

macro_rules! verify {
    () => {
        "(?:I verify(?: that)? )?"
    };
}

/// The start of a step that changes an alias, with its name.
macro_rules! modify {
    () => {
        r#"I modify(?: the)? alias "(.*?)" by "#
    };
}
