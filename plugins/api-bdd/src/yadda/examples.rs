//! Tables of examples, whose rows may take several lines, and their `[column]` placeholders.

use stepwell_sdk::dialect::Flaw;

use super::annotations::{Tag, tags};
use super::lines::{Kind, Line, Lines};

/// Holds the annotations of rows.
pub const TAG_COLUMN: &str = "@";

pub struct Examples<'a> {
    pub heading: Line<'a>,
    header: Line<'a>,
    pub rows: Vec<Row<'a>>,
    /// Whether the columns get their names in brackets.
    is_bracketed: bool,
}

pub struct Row<'a> {
    pub tags: Vec<Tag<'a>>,
    first: Line<'a>,
    /// The lines of each cell.
    cells: Vec<Vec<&'a str>>,
}

/// An outer bar has an empty cell beyond it.
fn cells<'a>(line: &Line<'a>) -> Vec<&'a str> {
    line.text.split(if line.text.contains('┆') { '┆' } else { '|' }).collect()
}

impl<'a> Examples<'a> {
    pub fn read(heading: Line<'a>, lines: &mut Lines<'a>) -> Result<Self, Flaw> {
        let incomplete = || heading.flaw("these examples have no row", "write a line of column names, then the rows");
        while lines.next_if(|line| matches!(line.kind, Kind::Blank | Kind::Dashes)).is_some() {}
        let header = lines.next_of(Kind::Text).ok_or_else(incomplete)?;
        let (width, is_ruled) = (cells(&header).len(), lines.next_of(Kind::Dashes).is_some());
        while lines.next_of(Kind::Blank).is_some() {}
        let mut rows = Vec::new();
        while let Some((annotations, first)) = next_row(lines) {
            let tags = annotations.into_iter().map(tags).collect::<Result<Vec<_>, _>>()?.concat();
            let mut row = Row { tags, first, cells: vec![Vec::new(); width] };
            row.add(&first)?;
            while let Some(line) = lines.next_if(|line| is_ruled && line.kind == Kind::Text) {
                row.add(&line)?;
            }
            rows.push(row);
            lines.next_of(Kind::Dashes);
        }
        if rows.is_empty() { Err(incomplete()) } else { Ok(Self { heading, header, rows, is_bracketed: false }) }
    }

    /// Keeps Gherkin from filling a `<name>` that stands in the scenario's texts, or in a cell.
    pub fn protect(&mut self, texts: &[&str]) {
        let texts = texts.iter().chain(self.rows.iter().flat_map(|row| &row.cells).flatten());
        let mut names = texts.flat_map(|text| text.split('<').skip(1)).filter_map(|after| after.split_once('>'));
        self.is_bracketed = names.any(|(name, _)| self.value(name, 0).is_some());
    }

    fn column(&self, name: &str) -> String {
        if self.is_bracketed { format!("[{name}]") } else { name.into() }
    }

    /// What the placeholder with this name stands for in a row.
    fn value(&self, name: &str, row: usize) -> Option<String> {
        let (names, given) = (cells(&self.header), self.rows.get(row)?);
        let place = |name: &str| names.iter().position(|own| !name.is_empty() && own.trim() == name);
        if let Some(column) = place(name) {
            return Some(dedented(&given.cells[column]));
        }
        let column = |suffix: &str| place(name.strip_suffix(suffix)?);
        let start = |column: usize| {
            let before: usize = names[..column].iter().map(|name| name.chars().count() + 1).sum();
            self.header.depth() + before + depth(names[column]) + 1
        };
        let number = (column(".index").map(|_| row + 1))
            .or_else(|| column(".start.line").map(|_| given.first.index + 1))
            .or_else(|| column(".start.column").map(start));
        number.map(|number| number.to_string())
    }

    /// The text with Gherkin's placeholders, whose names are added to the `used` ones.
    pub fn mark(&self, text: &str, used: &mut Vec<String>) -> String {
        let mut marked = String::new();
        for piece in text.split_inclusive(']') {
            let parts = piece.strip_suffix(']').and_then(|piece| piece.rsplit_once('['));
            let parts = parts.map(|(before, name)| (before, name.trim()));
            match parts.filter(|(_, name)| self.value(name, 0).is_some()) {
                Some((before, name)) => {
                    marked.extend([before, "<", &self.column(name), ">"]);
                    if !used.iter().any(|known| known == name) {
                        used.push(name.into());
                    }
                }
                None => marked.push_str(piece),
            }
        }
        marked
    }

    /// The table in Gherkin, with each row on its first line.
    pub fn table(&self, used: &[String]) -> Vec<(Line<'a>, String)> {
        let own: Vec<&str> = cells(&self.header).into_iter().map(str::trim).filter(|name| !name.is_empty()).collect();
        let derived = used.iter().map(String::as_str).filter(|name| !own.contains(name));
        let names: Vec<&str> = own.iter().copied().chain(derived).collect();
        let has_tags = self.rows.iter().any(|row| !row.tags.is_empty());
        let line = |cells: Vec<String>, tags: &str| {
            let escaped = |cell: &str| cell.replace('\\', r"\\").replace('|', r"\|").replace('\n', r"\n");
            let cells = cells.iter().map(String::as_str).chain(has_tags.then_some(tags));
            cells.fold("|".to_owned(), |line, cell| format!("{line} {} |", escaped(cell)))
        };
        let header = (self.header, line(names.iter().map(|name| self.column(name)).collect(), TAG_COLUMN));
        let rows = self.rows.iter().enumerate().map(|(index, row)| {
            let tags = Vec::from_iter(row.tags.iter().map(|tag| tag.text.as_str())).join(" ");
            (row.first, line(names.iter().filter_map(|name| self.value(name, index)).collect(), &tags))
        });
        std::iter::once(header).chain(rows).collect()
    }
}

/// A row's annotations and its first line. Annotations above anything else are left where they are.
fn next_row<'a>(lines: &mut Lines<'a>) -> Option<(Vec<Line<'a>>, Line<'a>)> {
    let mut ahead = lines.clone();
    let annotations = std::iter::from_fn(|| ahead.next_of(Kind::Annotation)).collect();
    let first = ahead.next_of(Kind::Text)?;
    *lines = ahead;
    Some((annotations, first))
}

impl<'a> Row<'a> {
    fn add(&mut self, line: &Line<'a>) -> Result<(), Flaw> {
        let mut given = cells(line);
        if given.len() != self.cells.len() {
            let message = format!("this row has {} bars, and its header has {}", given.len() - 1, self.cells.len() - 1);
            return Err(line.flaw(message, "if a cell holds a `|`, put `┆` between the cells of its row"));
        }
        // Without an outer bar, the line's indent is that of its first cell.
        given[0] = &line.whole[..line.indent.len() + given[0].len()];
        self.cells.iter_mut().zip(given).for_each(|(cell, text)| cell.push(text.trim_end()));
        Ok(())
    }
}

fn depth(text: &str) -> usize {
    text.chars().take_while(|letter| letter.is_whitespace()).count()
}

fn dedented(lines: &[&str]) -> String {
    let margin = lines.iter().filter(|line| !line.is_empty()).map(|line| depth(line)).min().unwrap_or_default();
    Vec::from_iter(lines.iter().map(|line| line.chars().skip(margin).collect::<String>())).join("\n").trim_end().into()
}
