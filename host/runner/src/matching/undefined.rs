//! Explains why a step has no meaning, and what was probably meant.

use std::sync::Arc;

use stepwell_base::{Failure, FailureKind, nearest};

use super::{ActivePack, Library, Miss, Query, Vocabulary};
use crate::definitions::Layers;

pub(crate) fn explain(
    miss: Miss,
    query: Query<'_>,
    macros: &Layers,
    vocabulary: &Vocabulary,
    library: &Library,
) -> Failure {
    match miss {
        Miss::Failed(failure) => failure,
        Miss::Misfit(found) => {
            let declaration = found.declaration();
            let message = match (declaration.doc_string.accepts(query.has_doc_string), query) {
                (false, Query { has_doc_string: true, .. }) => "this step takes no doc string",
                (false, _) => "this step needs a doc string below it",
                (true, Query { has_table: true, .. }) => "this step takes no table",
                (true, _) => "this step needs a table below it",
            };
            Failure::new(FailureKind::Undefined, message).help(format!("for example: {}", declaration.example))
        }
        Miss::Undefined(text) => {
            let failure = Failure::new(FailureKind::Undefined, "this step is not defined");
            let failure = if text == query.text { failure } else { failure.note(format!("the unknown part: {text}")) };
            failure.help(advice(Query { text: &text, ..query }, macros, vocabulary, library))
        }
    }
}

fn advice(query: Query<'_>, macros: &Layers, vocabulary: &Vocabulary, library: &Library) -> String {
    let defines = |vocabulary: &Vocabulary, text: &str| vocabulary.find(Query { text, ..query }, &|_| false).is_ok();
    let straight = query.text.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'").replace('\u{a0}', " ");
    if defines(vocabulary, &straight) {
        return format!("it has curly quotes or a non-breaking space; write: {straight}");
    }
    let is_title = |text: &String| macros.any(Query { text, ..query }).is_ok_and(|called| called.is_some());
    let mut titles: Vec<&str> = macros.macros().map(|definition| &*definition.title).collect();
    titles.sort_unstable();
    let fitted = || nearest(query.text, titles.iter().map(|title| with_values_of(query.text, title)));
    if let Some(title) = respelled(query.text, &titles).filter(is_title).or_else(fitted) {
        return format!("did you mean: {title}");
    }
    let is_active = |pack: &Arc<ActivePack>| vocabulary.packs().iter().any(|active| active.name == pack.name);
    let mut inactive: Vec<_> = library.known().into_iter().filter(|pack| !is_active(pack)).collect();
    // A dialect would replace the active packs, and many share a wording with a standard one.
    inactive.sort_by_key(|pack| pack.is_dialect());
    if let Some(pack) = inactive.into_iter().find(|pack| defines(&Vocabulary::new(vec![pack.clone()]), query.text)) {
        let name = &pack.name;
        return format!(
            "the pack \"{name}\" defines it, but is not active: add `Uses: {name}` above `Feature:`, or pass --uses {name}"
        );
    }
    let declarations = vocabulary.packs().iter().flat_map(|pack| &pack.manifest().steps);
    let examples: Vec<&str> = declarations.filter_map(|step| step.example.lines().next()).collect();
    let fitted = examples.iter().map(|example| with_values_of(query.text, example));
    let repaired = || respelled(query.text, &examples).filter(|text| defines(vocabulary, text));
    match repaired().or_else(|| nearest(query.text, fitted)) {
        Some(step) => format!("did you mean: {step}"),
        None => "`stepwell steps` lists the steps that you can use".to_owned(),
    }
}

/// Splits at spaces, keeping a quotation in one piece.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    let is_break = move |c| {
        quoted ^= c == '"';
        c == ' ' && !quoted
    };
    text.split(is_break).filter(|word| !word.is_empty())
}

fn is_value(word: &str) -> bool {
    word.starts_with(['"', '\'', '$']) || word.parse::<f64>().is_ok()
}

/// The text with each word that no example has replaced by the closest that one has.
fn respelled(text: &str, examples: &[&str]) -> Option<String> {
    let known: Vec<&str> = examples.iter().flat_map(|example| words(example)).filter(|word| !is_value(word)).collect();
    let respell = |word| match is_value(word) || word.len() < 3 || known.contains(&word) {
        true => word,
        false => nearest(word, known.iter().copied()).unwrap_or(word),
    };
    Some(words(text).map(respell).collect::<Vec<_>>().join(" ")).filter(|respelled| respelled != text)
}

/// An example with the step's own quotations and numbers in place of its own.
fn with_values_of(text: &str, example: &str) -> String {
    let mut values = words(text).filter(|word| is_value(word)).peekable();
    let fit = |word: &'_ str| {
        let same_kind = |value: &&str| value.starts_with(['"', '\'']) == word.starts_with(['"', '\'']);
        is_value(word).then(|| values.next_if(same_kind)).flatten().unwrap_or(word).to_owned()
    };
    words(example).map(fit).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_suggestion_keeps_the_values_that_were_written() {
        let example = r#"I send a GET request to "/orders" 3 times"#;
        let fitted = with_values_of(r#"I snd a request to "/a b" 5 times"#, example);
        assert_eq!(fitted, r#"I send a GET request to "/a b" 5 times"#);
    }

    #[test]
    fn a_mistyped_word_is_respelled() {
        assert_eq!(respelled("I wiat 2 seconds", &["I wait 1 second", "9 seconds"]).unwrap(), "I wait 2 seconds");
    }
}
