//! Decides what each line is. The format only looks like Markdown: a code fence, for one, means nothing.

use crate::text::is_indent;
use crate::{DocString, Located, Position};

const TRIPLE_QUOTE: &str = "\"\"\"";

pub(super) struct Item {
    pub position: Position,
    pub kind: Kind,
}

pub(super) enum Kind {
    /// Empty for a blank line.
    Prose(String),
    /// Of the spec, or of a concept.
    Title(String),
    Scenario(String),
    Step(StepLines),
    Tags(Vec<String>),
    Table(Vec<Located>),
    /// The path after `table:`.
    TableFile(String),
    /// With the number of its underscores.
    Teardown(usize),
}

pub(super) struct StepLines {
    pub text: Located,
    pub doc_string: Option<DocString>,
    pub table: Vec<Located>,
}

pub(super) fn items(text: &str, joins_lines: bool) -> Vec<Item> {
    let lines: Vec<&str> = text.trim_start_matches('\u{feff}').lines().collect();
    let last_quotes = lines.iter().rposition(|line| line.trim() == TRIPLE_QUOTE);
    let mut items: Vec<Item> = Vec::new();
    let (mut next, mut above) = (0, "");
    while let Some(whole) = lines.get(next) {
        next += 1;
        let line = whole.trim_matches(is_indent);
        let position = Position::new(next, 1).after(&whole[..whole.len() - whole.trim_start_matches(is_indent).len()]);
        let above = std::mem::replace(&mut above, line);
        let is_in_tags = matches!(items.last(), Some(Item { kind: Kind::Tags(_), .. })) && above.ends_with(',');
        let is_only = |sign: char| !line.is_empty() && line.chars().all(|c| c == sign);
        let is_underline = is_only('=') || is_only('-');
        let kind = if is_underline { Kind::Prose(line.to_owned()) } else { kind_of(line, position, is_in_tags) };
        match (items.last_mut().map(|last| &mut last.kind), kind) {
            (Some(last @ Kind::Prose(_)), _) if is_underline => {
                let name = above.to_owned();
                *last = if is_only('=') { Kind::Title(name) } else { Kind::Scenario(name) };
            }
            (Some(Kind::Step(step)), Kind::Prose(_)) if step.table.is_empty() && line.is_empty() => {}
            (Some(Kind::Step(step)), Kind::Prose(_))
                if step.is_bare() && !above.is_empty() && line == TRIPLE_QUOTE && last_quotes >= Some(next) =>
            {
                let inside: Vec<&str> =
                    lines[next..].iter().copied().take_while(|line| line.trim() != TRIPLE_QUOTE).collect();
                next += inside.len() + 1;
                let (delimiter, content) = (TRIPLE_QUOTE.to_owned(), inside.join("\n"));
                step.doc_string = Some(DocString { position, delimiter, media_type: None, content });
            }
            (Some(Kind::Step(step)), Kind::Prose(_))
                if joins_lines && step.is_bare() && !above.is_empty() && !is_underline =>
            {
                step.text.text.extend([" ", whole.trim_end()]);
            }
            (Some(Kind::Step(StepLines { table, .. }) | Kind::Table(table)), Kind::Table(row)) => table.extend(row),
            (Some(Kind::Tags(tags)), Kind::Tags(more)) => tags.extend(more),
            (_, kind) => items.push(Item { position, kind }),
        }
    }
    items
}

impl StepLines {
    fn is_bare(&self) -> bool {
        self.doc_string.is_none() && self.table.is_empty()
    }
}

fn kind_of(line: &str, position: Position, is_in_tags: bool) -> Kind {
    let after = |marker: &str| line.strip_prefix(marker).filter(|rest| !rest.starts_with(&marker[..1])).map(str::trim);
    let after_word = |word: &str| {
        let (before, rest) = line.split_once(':')?;
        before.trim_end_matches(' ').eq_ignore_ascii_case(word).then(|| rest.trim())
    };
    if let Some(name) = after("##") {
        Kind::Scenario(name.to_owned())
    } else if let Some(name) = after("#") {
        Kind::Title(name.to_owned())
    } else if let Some(text) = after("*") {
        let text = Located { position: position.after(&line[..line.len() - text.len()]), text: text.to_owned() };
        Kind::Step(StepLines { text, doc_string: None, table: Vec::new() })
    } else if let Some(list) = after_word("tags").or(Some(line).filter(|line| is_in_tags && !line.is_empty())) {
        Kind::Tags(list.split(',').map(str::trim).filter(|tag| !tag.is_empty()).map(str::to_owned).collect())
    } else if line.starts_with('|') && line.ends_with('|') {
        Kind::Table(vec![Located { position, text: line.to_owned() }])
    } else if let Some(path) = after_word("table") {
        Kind::TableFile(path.to_owned())
    } else if !line.is_empty() && line.chars().all(|c| c == '_') {
        Kind::Teardown(line.len())
    } else {
        Kind::Prose(line.to_owned())
    }
}
