//! Reads what is inside a document: the records of CSV and JSON, and the text of a PDF.

mod pdf;

pub use pdf::{PDF_ARGUMENT, pdf_text, serve_pdf};
use stepwell_base::{Deadline, Failure};
use stepwell_syntax::SyntaxError;
use stepwell_syntax::records::{self, Record};

/// Every record repeats the columns' names, so records can be far larger than their document.
const MAX_BYTES: usize = 128 << 20;
/// What a cell is taken to cost beside its texts.
const CELL_BYTES: usize = 32;

pub fn csv_records(deadline: &Deadline, content: &[u8]) -> Result<Vec<Record>, Failure> {
    gather(deadline, records::csv(content))
}

pub fn json_records(deadline: &Deadline, content: &[u8]) -> Result<Vec<Record>, Failure> {
    gather(deadline, records::json(content))
}

fn gather(
    deadline: &Deadline,
    records: impl Iterator<Item = Result<Record, SyntaxError>>,
) -> Result<Vec<Record>, Failure> {
    let mut bytes = 0;
    let admit = |record: Result<Record, SyntaxError>| {
        deadline.check()?;
        let record = record.map_err(|SyntaxError { position, message, help }| {
            let mut failure = Failure::error(format!("line {}: {message}", position.line));
            failure.help = help;
            failure
        })?;
        bytes += record.iter().map(|(name, value)| name.len() + value.len() + CELL_BYTES).sum::<usize>();
        if bytes > MAX_BYTES {
            return Err(Failure::error(format!("the records take more than the limit of {} MiB", MAX_BYTES >> 20)));
        }
        Ok(record)
    };
    records.map(admit).collect()
}
