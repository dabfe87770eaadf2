//! The steps, and the pieces of their patterns.

/// Joins a pattern, before which any words may stand.
///
/// | Piece | Matches |
/// |---|---|
/// | `S`, `LAST` | a quoted text or an expression in backticks; the last of a step runs to the last such quote |
/// | `O` | the rest of the step, which is a CSON value |
/// | `END` | any further words |
/// | `R` | the name of a resource |
macro_rules! phrase {
    (@ S) => { concat!("(\"", phrase!(@ ANY), "+?\"|", phrase!(@ OTHER_QUOTES "+?"), ")") };
    (@ LAST) => { concat!("(\"", phrase!(@ ANY), "+\"|", phrase!(@ OTHER_QUOTES "+"), ")") };
    // Only within braces does `":` not end it, as in `"items?filter={"a":1}"`.
    (@ PATH) => {
        concat!("(\"(?:[^\"\n\u{2028}]|\\{", phrase!(@ ANY), "*\\})+?\"|", phrase!(@ OTHER_QUOTES "+?"), ")")
    };
    (@ OTHER_QUOTES $many:literal) => {
        concat!(
            "'", phrase!(@ ANY), $many, "'|“", phrase!(@ ANY), $many, "”|‘", phrase!(@ ANY), $many, "’|`",
            phrase!(@ ANY), $many, "`"
        )
    };
    (@ ANY) => { "[^\n\u{2028}]" };
    // What is quoted is a value, and never the words of a step.
    (@ START) => { "(?:[^\"`\n\u{2028}]|\"[^\"]*\"|`[^`]*`)*?" };
    (@ END) => { concat!(phrase!(@ ANY), "*") };
    (@ O) => { "(.*)" };
    (@ R) => { r#"[:：(（‘'“" ]+([^\s()（）,，.。:：'"‘’“”`]+)(?:[)），,.。’”"' ]|$)"# };
    (@ ID) => { concat!("(?:id|ID|编号)[为是:：]?", phrase!(@ S)) };
    (@ RESOURCE) => { concat!("资源(?:", phrase!(@ R), r")?[,，.。]?\s*") };
    (@ LAST_RESOURCE) => { concat!("资源(?:", phrase!(@ R), phrase!(@ END), "|[.。]?)") };
    (@ DATA) => { concat!("[的其]?(?:内容|结果)[为是]?[:：]?", phrase!(@ O)) };
    (@ KEEP) => { "(?:记[住下忆]?|保[存留])" };
    (@ $words:literal) => { $words };
    ($($piece:tt)+) => { concat!(phrase!(@ START), $(phrase!(@ $piece)),+) };
}

mod comparing;
mod keeping;
mod requests;
mod resources;
mod results;

// A value may hold the words of another step, so the steps that take one come early.
stepwell_sdk::steps![comparing, results::body_is, resources, requests, results::status_is, keeping];
