//! What statements give back, and the limit on how much of it is kept.

use stepwell_base::{Failure, Json, Value, ValueKind};

pub(super) const MAX_BYTES: usize = 64 << 20;
/// What a cell is taken to cost beside its content.
const CELL_BYTES: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    Null,
    Boolean(bool),
    /// In JSON's notation.
    Number(String),
    Text(String),
    Time(String),
    Bytes(Vec<u8>),
}

impl Cell {
    /// What JSON cannot say, such as `NaN`, is text.
    pub(super) fn number(text: &str) -> Self {
        let is_number = |text: &&str| text.parse::<serde_json::Number>().is_ok();
        // A column may be padded with zeros.
        let zeros = text.bytes().take_while(|byte| *byte == b'0').count();
        let number = [zeros, zeros.saturating_sub(1)].into_iter().map(|skipped| &text[skipped..]).find(is_number);
        number.map_or_else(|| Self::Text(text.to_owned()), |number| Self::Number(number.to_owned()))
    }

    /// What is not UTF-8 stays bytes, so that no two values come to look the same.
    pub(super) fn text(bytes: Vec<u8>) -> Self {
        String::from_utf8(bytes).map_or_else(|error| Self::Bytes(error.into_bytes()), Self::Text)
    }

    fn size(&self) -> usize {
        CELL_BYTES
            + match self {
                Self::Null | Self::Boolean(_) => 0,
                Self::Number(text) | Self::Text(text) | Self::Time(text) => text.len(),
                Self::Bytes(bytes) => bytes.len(),
            }
    }
}

impl From<&Value> for Cell {
    fn from(value: &Value) -> Self {
        match value.kind() {
            ValueKind::Bytes => Self::Bytes(value.as_bytes().into_owned()),
            ValueKind::Text => Self::Text(value.as_text().into_owned()),
            ValueKind::Json => match value.as_json() {
                Ok(Json::Null) => Self::Null,
                Ok(Json::Bool(boolean)) => Self::Boolean(*boolean),
                Ok(Json::Number(number)) => Self::Number(number.to_string()),
                _ => Self::Text(value.as_text().into_owned()),
            },
        }
    }
}

#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub type_name: String,
}

#[derive(Debug, Default)]
pub struct Rows {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
    /// Counting the rows that were not kept.
    pub total: u64,
    pub affected: u64,
    pub generated_key: Option<String>,
    limit: Option<usize>,
    bytes: usize,
}

impl Rows {
    pub(super) fn up_to(limit: Option<usize>) -> Self {
        Self { limit, ..Self::default() }
    }

    /// Counts a row, and reads it if it is within the limit.
    pub(super) fn add(&mut self, read: impl FnOnce() -> Vec<Cell>) -> Result<(), Failure> {
        self.total += 1;
        if self.limit.is_some_and(|limit| self.rows.len() >= limit) {
            return Ok(());
        }
        let row = read();
        self.bytes += CELL_BYTES + row.iter().map(Cell::size).sum::<usize>();
        if self.bytes > MAX_BYTES {
            return Err(Failure::error(format!("the result is larger than {} MiB", MAX_BYTES >> 20))
                .help("select fewer rows or columns, or let the database count or compare them"));
        }
        self.rows.push(row);
        Ok(())
    }

    /// Takes in what a later statement gave.
    pub(super) fn follow_with(&mut self, mut later: Self) {
        let affected = self.affected.saturating_add(later.affected);
        let generated_key = later.generated_key.take().or(self.generated_key.take());
        if !later.columns.is_empty() {
            *self = later;
        }
        (self.affected, self.generated_key) = (affected, generated_key);
    }
}
