//! Calls into the `dialect` interface of an instance.

use stepwell_base::Failure;
use stepwell_runner::Call;
use stepwell_runner::pack::{Dialect, Variation};
use stepwell_syntax::records::Record;
use stepwell_syntax::{Inclusion, Location, Position, Source, SyntaxError};

use crate::bindings::dialect;
use crate::instance::WasmInstance;

impl WasmInstance {
    fn exports(&self) -> Result<dialect::Guest, Failure> {
        self.dialect.clone().ok_or_else(|| Failure::error("this pack is not a dialect"))
    }
}

impl Dialect for WasmInstance {
    fn defaults(&mut self, call: &Call) -> Result<Record, Failure> {
        let dialect = self.exports()?;
        self.enter(call, |_, store| dialect.call_defaults(store))
    }

    fn inclusions(
        &mut self,
        call: &Call,
        source: &Source,
    ) -> Result<Result<Vec<Inclusion>, Vec<SyntaxError>>, Failure> {
        let dialect = self.exports()?;
        let answer =
            self.enter(call, |_, store| dialect.call_inclusions(store, &source.uri(), &source.text).map(Ok))?;
        let inclusion =
            |dialect::Inclusion { line, file, first_line, text }| Inclusion { line, file, first_line, text };
        Ok(answer.map(|given| given.into_iter().map(inclusion).collect()).map_err(errors))
    }

    fn rewrite(&mut self, call: &Call, source: &Source) -> Result<Result<Option<String>, Vec<SyntaxError>>, Failure> {
        let dialect = self.exports()?;
        let answer = self.enter(call, |_, store| dialect.call_rewrite(store, &source.uri(), &source.text).map(Ok))?;
        Ok(answer.map_err(errors))
    }

    fn variations(&mut self, call: &Call, source: &Source) -> Result<Vec<Variation>, Failure> {
        let dialect = self.exports()?;
        let given = self.enter(call, |_, store| dialect.call_variations(store, &source.uri(), &source.text))?;
        let variation = |dialect::Variation { name, settings, variables }| Variation { name, settings, variables };
        Ok(given.into_iter().map(variation).collect())
    }

    fn rows(&mut self, call: &Call, outline: &Location, header: &[String]) -> Result<Vec<Record>, Failure> {
        let dialect = self.exports()?;
        self.enter(call, |_, store| dialect.call_rows(store, &outline.source.uri(), outline.position.line, header))
    }
}

fn errors(flaws: Vec<dialect::Flaw>) -> Vec<SyntaxError> {
    let error = |dialect::Flaw { line, column, message, help }| SyntaxError {
        position: Position { line: line.max(1), column: column.max(1) },
        message,
        help,
    };
    flaws.into_iter().map(error).collect()
}
