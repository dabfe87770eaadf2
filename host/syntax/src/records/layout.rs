//! Works out from the start of a CSV file what separates its cells, and where its header is.

use csv::{ReaderBuilder, StringRecord};

use super::csv::stray_quote;

/// How many rows are looked at, and how many of those may stand above the header.
const SAMPLE: usize = 30;
const LONGEST_TITLE: usize = 10;

/// What is known before the file is read.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub separator: Option<u8>,
    /// Whether a line that starts with `#` is skipped.
    pub has_comments: bool,
}

pub(super) struct Layout {
    pub separator: u8,
    /// The length of what stands above the header.
    pub start: usize,
}

struct Row {
    start: usize,
    cells: StringRecord,
    is_below_gap: bool,
}

impl Style {
    pub fn reader(self, separator: u8) -> ReaderBuilder {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(separator).has_headers(false).flexible(true).comment(self.has_comments.then_some(b'#'));
        builder
    }

    /// Takes the separator under which quotes stand in their places for the most lines. Among several, that which
    /// gives most rows the header's width, and then the most used.
    pub fn layout(self, head: &[u8]) -> Layout {
        let (declared, skipped) = declared_separator(head).unzip();
        let (skipped, given) = (skipped.unwrap_or_default(), declared.or(self.separator));
        let reading = |&separator: &u8| {
            let rows = self.sample(&head[skipped..], separator);
            let table = &rows[(1..=LONGEST_TITLE).find(|&at| is_header_below_title(&rows, at)).unwrap_or(0)..];
            let width = table.first().map(|header| header.cells.len()).filter(|width| *width > 1);
            let fitting = |width| table.iter().filter(|row| row.cells.len() == width).count();
            let score = width.map(|width| (sound_lines(&head[skipped..], separator), fitting(width), width));
            (score, Layout { separator, start: skipped + table.first().map_or(0, |header| header.start) })
        };
        let candidates = given.as_ref().map_or(&b"\t;,"[..], std::slice::from_ref);
        // The last of equals wins.
        let best = candidates.iter().map(reading).max_by_key(|(score, _)| *score);
        best.map_or(Layout { separator: b',', start: skipped }, |(_, layout)| layout)
    }

    /// The first rows that are not blank.
    fn sample(self, head: &[u8], separator: u8) -> Vec<Row> {
        let mut reader = self.reader(separator).from_reader(head);
        let (mut rows, mut cells, mut is_below_gap) = (Vec::new(), StringRecord::new(), false);
        while rows.len() < SAMPLE {
            let start = reader.position().byte() as usize;
            if !reader.read_record(&mut cells).unwrap_or(false) {
                break;
            }
            let is_blank = cells.as_slice().trim().is_empty();
            is_below_gap |= is_blank || head.get(start) == Some(&b'\n');
            if !is_blank {
                rows.push(Row { start, cells: cells.clone(), is_below_gap: std::mem::take(&mut is_below_gap) });
            }
        }
        rows
    }
}

impl Row {
    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(str::trim).filter(|cell| !cell.is_empty())
    }

    fn has_number(&self) -> bool {
        let is_numeric = |letter: char| letter.is_ascii_digit() || "+-.,".contains(letter);
        self.filled().any(|cell| cell.chars().all(is_numeric) && cell.contains(|letter: char| letter.is_ascii_digit()))
    }
}

/// The rows above must be too narrow for a header. That is also true of a header that lacks a name, or of one column
/// whose values hold the separator, so something more must mark them as a title.
fn is_header_below_title(rows: &[Row], at: usize) -> bool {
    let Some((title @ [first, ..], [header, data @ ..])) = rows.split_at_checked(at) else { return false };
    let names = header.filled().count();
    let is_set_off = |row: &Row| header.is_below_gap || row.cells.as_slice().starts_with('#');
    let is_narrow = |row: &Row| row.filled().count() < if is_set_off(row) { names } else { 2 };
    let fits = data.first().is_some_and(|row| row.cells.len() == header.cells.len());
    let is_name = |cell: &str| cell.chars().all(|letter| letter.is_alphanumeric() || " _-.".contains(letter));
    let reads_as_title = first.filled().any(|text| text.contains(' ')) && header.filled().all(is_name);
    let is_marked = is_set_off(first) || first.cells.len() > 2 || reads_as_title || data.iter().any(Row::has_number);
    names > 1 && !header.has_number() && fits && title.iter().all(is_narrow) && is_marked
}

/// How many lines stand above the first misplaced quote, or `usize::MAX` without one.
fn sound_lines(head: &[u8], separator: u8) -> usize {
    let text = String::from_utf8_lossy(head);
    stray_quote(&text, separator.into()).map_or(usize::MAX, |rest| text[..text.len() - rest].matches('\n').count())
}

/// The separator in a first line such as `sep=;`, and that line's length.
fn declared_separator(head: &[u8]) -> Option<(u8, usize)> {
    let line = head.split(|byte| *byte == b'\n').next()?;
    match line.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(line) {
        [word @ .., b'=', separator] if word.eq_ignore_ascii_case(b"sep") => Some((*separator, line.len())),
        _ => None,
    }
}
