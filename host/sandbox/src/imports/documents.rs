//! The `documents` interface.

use stepwell_capabilities::documents as capability;

use crate::bindings::documents::{self, Format};
use crate::bindings::types::{Failure, Pair, Source};
use crate::convert;
use crate::host::Host;

impl documents::Host for Host {
    fn records(&mut self, content: Source, format: Format) -> Result<Vec<Vec<Pair>>, Failure> {
        let read = match format {
            Format::Csv => capability::csv_records,
            Format::Json => capability::json_records,
        };
        self.attempt(|call| read(&call.caller().deadline, &convert::source(call, content)?.as_bytes()))
    }

    fn pdf_text(&mut self, content: Source) -> Result<String, Failure> {
        self.attempt(|call| capability::pdf_text(&call.caller().deadline, &convert::source(call, content)?.as_bytes()))
    }
}
