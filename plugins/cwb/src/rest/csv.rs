//! Reads a CSV response as a list of rows, under the options of its request.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Format {
    /// Whether the request named CSV as its content type.
    pub is_expected: bool,
    has_header: bool,
    quote: u8,
    delimiter: u8,
    /// What ends a row, if not any of the usual line endings.
    terminator: Option<u8>,
}

impl Default for Format {
    fn default() -> Self {
        Self { is_expected: false, has_header: true, quote: b'"', delimiter: b',', terminator: None }
    }
}

impl Format {
    pub fn configure(&mut self, name: &str, written: &str) -> Outcome {
        let escapes = [(r"\r", "\r"), (r"\n", "\n"), (r"\t", "\t"), ("\\\"", "\"")];
        let value = escapes.iter().fold(written.to_owned(), |value, (escape, meant)| value.replace(escape, meant));
        let unfit =
            |wanted: &str| Failure::error(format!("the CSV option {name} should be {wanted}, but is {value:?}"));
        let character = || if let [byte] = value.as_bytes() { Ok(*byte) } else { Err(unfit("one ASCII character")) };
        match name.to_lowercase().replace('-', "").as_str() {
            "withheader" => self.has_header = value.to_lowercase().parse().map_err(|_| unfit("true or false"))?,
            "quotechar" => self.quote = character()?,
            "delimiter" => self.delimiter = character()?,
            "endoflinesymbols" | "endofline" | "eolsymbols" => {
                self.terminator = (!["\r\n", "\n", "\r"].contains(&&*value)).then(character).transpose()?;
            }
            _ => {
                return Err(Failure::error(format!("there is no CSV option \"{name}\""))
                    .help("the options are with-header, quote-char, delimiter and end-of-line-symbols"));
            }
        }
        Ok(())
    }

    /// An object for each row, keyed by the header or else by the number of the column.
    pub fn rows(&self, text: &str) -> Result<Json> {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .quote(self.quote)
            .delimiter(self.delimiter)
            .terminator(self.terminator.map_or(csv::Terminator::CRLF, csv::Terminator::Any))
            .from_reader(text.as_bytes());
        let records = reader.into_records().collect::<Result<Vec<_>, _>>();
        let records = records.map_err(|why| Failure::assertion(format!("the response body is not CSV: {why}")))?;
        let Some(first) = records.first() else { return Ok(Json::Array(Vec::new())) };
        let name = |(index, cell): (usize, &str)| if self.has_header { cell.to_owned() } else { index.to_string() };
        let names: Vec<String> = first.iter().enumerate().map(name).collect();
        for (index, name) in names.iter().enumerate() {
            ensure!(!names[..index].contains(name), "the header of the CSV response has \"{name}\" twice");
        }
        let rows = records.iter().skip(self.has_header.into());
        Ok(rows.map(|row| Json::from_iter(names.iter().zip(row))).collect())
    }
}
