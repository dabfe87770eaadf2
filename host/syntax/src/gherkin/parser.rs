//! Gherkin's grammar: one pass over the lines, with one line of look-ahead.

use std::sync::Arc;

use super::keywords::{Block, Keywords};
use super::lines::Line;
use super::sections::Section;
use super::{advice, directives, sections};
use crate::{
    Background, DocString, Document, Examples, Feature, Heading, Located, Position, Rule, Scenario, Source, Step,
    SyntaxError, Table,
};

/// Later errors are mostly echoes of the first few.
const MOST_ERRORS: usize = 10;

/// Reads a feature file whose lines end in LF. The errors are in line order, and there is one at least.
pub fn parse(source: Arc<Source>, default_language: &str) -> Result<Document, Vec<SyntaxError>> {
    let keywords = Keywords::of(default_language)
        .ok_or_else(|| vec![advice::unknown_language(default_language, Position::START)])?;
    let mut parser = Parser {
        lines: source.text.lines().enumerate(),
        ahead: None,
        last_line: 0,
        keywords,
        language_is_open: true,
        outer: Place::Top,
        sections: Vec::new(),
        directives: Vec::new(),
        opening: Vec::new(),
        tags: Vec::new(),
        uses: Vec::new(),
        comments: Vec::new(),
        errors: Vec::new(),
    };
    let feature = parser.feature();
    let Parser { uses, comments, mut errors, .. } = parser;
    if errors.is_empty() {
        return Ok(Document { source, uses, feature, comments });
    }
    errors.sort_by_key(|error| error.position);
    Err(errors)
}

/// The part of a file that is being read, which decides what may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Top,
    /// In a block, before its steps or its table: here any line that means nothing else is description.
    Description(Block),
    /// After a step or a row of that block.
    Body(Block),
}

impl Place {
    fn admits(self, next: Block) -> bool {
        let (Self::Description(block) | Self::Body(block)) = self else { return next == Block::Feature };
        match next {
            Block::Feature => false,
            Block::Rule | Block::Scenario | Block::Section => true,
            Block::Background => matches!(block, Block::Feature | Block::Rule),
            Block::Examples => matches!(block, Block::Scenario | Block::Examples),
        }
    }

    fn block(self) -> Option<Block> {
        match self {
            Self::Top => None,
            Self::Description(block) | Self::Body(block) => Some(block),
        }
    }
}

/// A line that the grammar allows where it stands.
enum Item<'a> {
    Heading(Block, Heading),
    /// With the directives at its end.
    Step(Step, Vec<Step>),
    Row(Line<'a>),
}

struct Parser<'a> {
    lines: std::iter::Enumerate<std::str::Lines<'a>>,
    /// An item that was read and belongs to an outer block.
    ahead: Option<Item<'a>>,
    /// The last line that the current scenario is known to hold.
    last_line: u32,
    keywords: Arc<Keywords>,
    /// Only the first language line counts, and only above the tags.
    language_is_open: bool,
    /// The last place outside a section. A section may stand anywhere, and the file goes on from there.
    outer: Place,
    sections: Vec<Scenario>,
    /// The directives that wait for their heading.
    directives: Vec<Step>,
    /// Those above the latest heading, which wait for its steps.
    opening: Vec<Step>,
    /// The tags that wait for their heading.
    tags: Vec<Located>,
    uses: Vec<Located>,
    comments: Vec<Located>,
    errors: Vec<SyntaxError>,
}

impl<'a> Parser<'a> {
    fn feature(&mut self) -> Option<Feature> {
        self.ahead = self.read(Place::Top, &mut String::new());
        // A file of macros needs no heading.
        let heading = self.heading(Block::Feature).or_else(|| self.sections.first().map(|_| Heading::default()))?;
        let (background, scenarios) = self.children();
        let mut rules = Vec::new();
        while let Some(heading) = self.heading(Block::Rule) {
            let (background, scenarios) = self.children();
            rules.push(Rule { heading, background, scenarios });
        }
        let mut feature = Feature { heading, language: self.keywords.language.clone(), background, scenarios, rules };
        self.errors.extend(sections::place(std::mem::take(&mut self.sections), &mut feature));
        Some(feature)
    }

    fn children(&mut self) -> (Option<Background>, Vec<Scenario>) {
        let background = self.body(Block::Background).map(|(heading, steps)| Background { heading, steps });
        let mut scenarios = Vec::new();
        while let Some((heading, steps)) = self.body(Block::Scenario) {
            let mut examples = Vec::new();
            while let Some(heading) = self.heading(Block::Examples) {
                examples.push(Examples { heading, table: self.examples_table() });
            }
            scenarios.push(Scenario { heading, steps, examples, last_line: self.last_line });
        }
        (background, scenarios)
    }

    fn sections(&mut self) {
        let last_line = self.last_line;
        while let Some((heading, steps)) = self.body(Block::Section) {
            self.sections.push(Scenario { heading, steps, examples: Vec::new(), last_line: self.last_line });
        }
        self.last_line = last_line;
    }

    /// Takes the heading that comes next if it opens `block`, and reads its description.
    fn heading(&mut self, block: Block) -> Option<Heading> {
        if block != Block::Section {
            self.sections();
        }
        let Item::Heading(_, mut heading) =
            self.ahead.take_if(|item| matches!(item, Item::Heading(next, _) if *next == block))?
        else {
            return None;
        };
        self.last_line = heading.position.line;
        self.ahead = self.read(Place::Description(block), &mut heading.description);
        Some(heading)
    }

    /// Takes the block that comes next if it is of this kind, which holds steps.
    fn body(&mut self, block: Block) -> Option<(Heading, Vec<Step>)> {
        let heading = self.heading(block)?;
        let mut steps: Vec<Step> = self.opening.extract_if(.., |above| above.position < heading.position).collect();
        while let Some(Item::Step(mut step, directives)) = self.ahead.take_if(|item| matches!(item, Item::Step(..))) {
            self.last_line = step.position.line;
            self.arguments(&mut step);
            steps.extend(directives);
            steps.push(step);
            self.ahead = self.read(Place::Body(block), &mut String::new());
        }
        steps.shrink_to_fit();
        Some((heading, steps))
    }

    /// A step may have one table and one doc string, in either order.
    fn arguments(&mut self, step: &mut Step) {
        while let Some(line) = self.next_if(|text| text.starts_with('|') || delimiter(text).is_some()) {
            let repeated = match delimiter(line.text) {
                Some(delimiter) => step.doc_string.replace(self.doc_string(line, delimiter)).map(|_| "doc string"),
                None => step.table.replace(self.table(line)).map(|_| "table"),
            };
            if let Some(argument) = repeated {
                self.fail(advice::repeated_argument(argument, line));
            }
        }
    }

    fn examples_table(&mut self) -> Option<Table> {
        let Item::Row(first) = self.ahead.take_if(|item| matches!(item, Item::Row(_)))? else { return None };
        let table = self.table(first);
        self.ahead = self.read(Place::Body(Block::Examples), &mut String::new());
        Some(table)
    }

    fn table(&mut self, first: Line<'a>) -> Table {
        let mut rows = vec![first.row()];
        let mut ragged = None;
        self.last_line = first.position.line;
        while let Some(line) = self.next_if(|text| text.starts_with('|')) {
            let row = line.row();
            if ragged.is_none() && row.cells.len() != rows[0].cells.len() {
                ragged = Some(advice::ragged_row(line, row.cells.len(), rows[0].cells.len()));
            }
            self.last_line = line.position.line;
            rows.push(row);
        }
        if let Some(error) = ragged {
            self.fail(error);
        }
        Table { rows }
    }

    fn doc_string(&mut self, opening: Line<'a>, delimiter: &str) -> DocString {
        let mut lines = Vec::new();
        loop {
            let Some(line) = self.next_line() else {
                self.fail(advice::open_doc_string(opening, delimiter));
                break;
            };
            self.last_line = line.position.line;
            if line.text.starts_with(delimiter) {
                break;
            }
            lines.push(line.without_indent(opening.position.column - 1));
        }
        let mut content = lines.join("\n");
        if content.contains('\\') {
            content = content.replace(&format!("\\{}", &delimiter[..1]).repeat(3), delimiter);
        }
        let media_type = Some(opening.text[delimiter.len()..].trim()).filter(|name| !name.is_empty());
        DocString {
            position: opening.position,
            delimiter: delimiter.to_owned(),
            media_type: media_type.map(str::to_owned),
            content,
        }
    }

    /// Reads on to the next item that `place` allows. A line that it does not allow is description or an error.
    fn read(&mut self, place: Place, description: &mut String) -> Option<Item<'a>> {
        let mut blank_lines = String::new();
        if place.block() != Some(Block::Section) {
            self.outer = place;
        }
        while let Some(line) = self.next_line() {
            if line.text.is_empty() {
                if !description.is_empty() {
                    blank_lines.extend([line.whole, "\n"]);
                }
            } else if line.text.starts_with('#') {
                self.comment(line);
            } else if line.text.starts_with('@') {
                self.language_is_open = false;
                match line.tags() {
                    Ok(tags) => self.tags.extend(tags),
                    Err(error) => self.fail(error),
                }
            } else if let Some(item) = self.item(line, place) {
                self.language_is_open = false;
                return Some(item);
            } else if let Some(names) = (self.outer == Place::Top).then(|| line.uses()).flatten() {
                match names {
                    Ok(names) => self.uses.extend(names),
                    Err(error) => self.fail(error),
                }
            } else if matches!(place, Place::Description(_)) && self.tags.is_empty() {
                let separator = if description.is_empty() { "" } else { "\n" };
                description.extend([separator, &std::mem::take(&mut blank_lines), line.whole]);
                self.last_line = line.position.line;
            } else {
                self.unexpected(line, place);
            }
        }
        self.refuse_directives();
        if let Some(tag) = self.tags.first().filter(|_| self.errors.is_empty()) {
            self.fail(advice::tags_at_end(tag));
        }
        if let Some(name) = self.uses.first().filter(|_| place == Place::Top && self.errors.is_empty()) {
            self.fail(advice::uses_at_end(name, &self.keywords));
        }
        None
    }

    fn item(&mut self, line: Line<'a>, place: Place) -> Option<Item<'a>> {
        let tagged = !self.tags.is_empty();
        let position = line.position;
        if !tagged
            && matches!(place.block(), Some(Block::Background | Block::Scenario | Block::Section))
            && let Some((keyword, keyword_kind)) = self.keywords.step(line.text)
        {
            let (own, directives) = directives::split(line);
            let text = own.get(keyword.len()..).unwrap_or_default().trim().to_owned();
            let step = Step { position, keyword: keyword.to_owned(), keyword_kind, text, ..Step::default() };
            self.refuse_directives();
            return Some(Item::Step(step, directives));
        }
        if !tagged && place == Place::Description(Block::Examples) && line.text.starts_with('|') {
            self.refuse_directives();
            return Some(Item::Row(line));
        }
        let (block, keyword, name) = self
            .keywords
            .heading(line.text)
            .filter(|(block, keyword, _)| {
                self.admits(place, *block, keyword) && !(tagged && *block == Block::Background)
            })
            .max_by_key(|(block, ..)| *block == Block::Examples)?;
        if matches!(block, Block::Background | Block::Scenario | Block::Section) {
            self.opening.append(&mut self.directives);
        }
        self.directives.extend(directives::split(line).1);
        self.refuse_directives();
        let tags = std::mem::take(&mut self.tags);
        let heading =
            Heading { position, tags, keyword: keyword.to_owned(), name: name.to_owned(), ..Heading::default() };
        Some(Item::Heading(block, heading))
    }

    fn admits(&self, place: Place, next: Block, keyword: &str) -> bool {
        match next {
            Block::Examples => place.admits(next),
            Block::Section if self.outer == Place::Top => sections::named(keyword) == Some(Section::StepMacro),
            _ => self.outer.admits(next),
        }
    }

    fn refuse_directives(&mut self) {
        if let Some(first) = std::mem::take(&mut self.directives).first() {
            self.fail(directives::misplaced(first.position));
        }
    }

    fn unexpected(&mut self, line: Line<'a>, place: Place) {
        let after_tags = place != Place::Top && !self.tags.is_empty();
        let error = advice::unexpected(line, place, after_tags, &self.keywords);
        self.tags.clear();
        self.fail(error);
        if place == Place::Top && advice::has_no_feature(self.lines.clone().map(|(_, line)| line), &self.keywords) {
            self.give_up();
        }
        // What hangs below a mistyped step is not a mistake of its own.
        self.arguments(&mut Step::default());
    }

    fn comment(&mut self, line: Line<'a>) {
        if let ("", directives) = directives::split(line) {
            return self.directives.extend(directives);
        }
        let Some(code) = line.language().filter(|_| self.language_is_open) else {
            self.comments
                .push(Located { position: Position { column: 1, ..line.position }, text: line.whole.to_owned() });
            return;
        };
        self.language_is_open = false;
        match Keywords::of(code) {
            Some(keywords) => self.keywords = keywords,
            None => {
                self.fail(advice::unknown_language(code, line.position));
                self.give_up();
            }
        }
    }

    fn next_line(&mut self) -> Option<Line<'a>> {
        self.lines.next().map(|(index, whole)| Line::new(index + 1, whole))
    }

    /// Takes the next line that is neither blank nor a comment, if it is `wanted`.
    fn next_if(&mut self, wanted: impl Fn(&str) -> bool) -> Option<Line<'a>> {
        loop {
            let before = self.lines.clone();
            let line = self.next_line()?;
            if line.text.starts_with('#') {
                self.comment(line);
            } else if wanted(line.text) {
                self.refuse_directives();
                return Some(line);
            } else if !line.text.is_empty() {
                self.lines = before;
                return None;
            }
        }
    }

    fn fail(&mut self, error: SyntaxError) {
        if self.errors.len() < MOST_ERRORS {
            self.errors.push(error);
        } else {
            self.give_up();
        }
    }

    fn give_up(&mut self) {
        self.lines = "".lines().enumerate();
    }
}

/// The doc string delimiter that a line starts with.
pub(super) fn delimiter(text: &str) -> Option<&'static str> {
    ["\"\"\"", "```"].into_iter().find(|delimiter| text.starts_with(delimiter))
}
