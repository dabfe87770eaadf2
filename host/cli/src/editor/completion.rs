//! Offers steps after a keyword, and keywords before one.

use lsp_types::{CompletionItem, CompletionItemKind, Documentation, InsertTextFormat, Position, Range, TextEdit};
use stepwell_syntax::gherkin;

use super::places;
use super::workspace::View;
use crate::phrases::{self, Phrase, VALUE};

pub(super) fn complete(view: &View<'_>, has_snippets: bool) -> Option<Vec<CompletionItem>> {
    let (phrasebook, typed) = (view.phrasebook?, places::before(view.line, view.position.character));
    let language = named_language(view.text).unwrap_or(&phrasebook.language);
    let from = |start: usize, end: u32| {
        Range::new(
            Position { character: places::width(&typed[..start]), ..view.position },
            Position { character: end, ..view.position },
        )
    };
    let extension = view.path.extension().unwrap_or_default();
    let is_spec = ["spec", "md", "cpt"].iter().any(|other| extension.eq_ignore_ascii_case(other));
    let Some(start) = phrases::after_keyword(typed, if is_spec { "en" } else { language }) else {
        let word = typed.trim_start();
        let range = from(typed.len() - word.len(), places::width(typed));
        // A space asks for completion, and within an indent that is no wish for keywords.
        return (!is_spec && !word.is_empty()).then(|| keywords(language, word, range));
    };
    let range = from(start, places::width(view.line));
    let item = |(rank, phrase): (usize, &Phrase)| {
        let example = if is_spec { phrase.first_line() } else { &phrase.example };
        // An editor indents the further lines of a snippet like the first, and no other text.
        let indent = if has_snippets { "" } else { &typed[..typed.len() - typed.trim_start().len()] };
        let text = if has_snippets { snippet(example) } else { example.to_owned() };
        CompletionItem {
            label: phrase.first_line().to_owned(),
            kind: Some(if phrase.is_macro { CompletionItemKind::METHOD } else { CompletionItemKind::FUNCTION }),
            detail: Some(phrase.origin.clone()),
            documentation: Some(Documentation::String(phrase.summary.clone())),
            sort_text: Some(format!("{rank:05}")),
            insert_text_format: has_snippets.then_some(InsertTextFormat::SNIPPET),
            text_edit: Some(TextEdit::new(range, text.replace('\n', &format!("\n{indent}  "))).into()),
            ..CompletionItem::default()
        }
    };
    Some(phrases::of(phrasebook).iter().enumerate().map(item).collect())
}

fn named_language(text: &str) -> Option<&str> {
    let mut comments =
        text.lines().map(str::trim).filter(|line| !line.is_empty()).map_while(|line| line.strip_prefix('#'));
    comments
        .find_map(|comment| Some(comment.trim_start().strip_prefix("language")?.trim_start().strip_prefix(':')?.trim()))
}

fn keywords(language: &str, typed: &str, range: Range) -> Vec<CompletionItem> {
    let (headings, steps) = gherkin::vocabulary(language).unwrap_or_default();
    let all = steps.into_iter().chain(headings.into_iter().map(|heading| heading + ": "));
    let item = |word: String| CompletionItem {
        label: word.trim_end().to_owned(),
        kind: Some(CompletionItemKind::KEYWORD),
        text_edit: Some(TextEdit::new(range, word).into()),
        ..CompletionItem::default()
    };
    all.filter(|word| word.to_lowercase().starts_with(&typed.to_lowercase())).map(item).collect()
}

/// The example with a tab stop at each value of its first line.
fn snippet(example: &str) -> String {
    let escaped = |text: &str| text.replace('\\', r"\\").replace('$', r"\$").replace('}', r"\}");
    let first = example.lines().next().unwrap_or_default();
    let values = VALUE.captures_iter(first).filter_map(|found| found.iter().skip(1).flatten().next());
    let (mut snippet, mut done) = (String::new(), 0);
    for (number, value) in (1..).zip(values) {
        snippet += &format!("{}${{{number}:{}}}", escaped(&example[done..value.start()]), escaped(value.as_str()));
        done = value.end();
    }
    snippet + &escaped(&example[done..])
}
