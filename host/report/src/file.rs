//! Reports that are written to a file.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use stepwell_runner::events::Event;

use crate::Reporter;
use crate::choice::{UnknownChoice, choose};
use crate::destination::{Destination, Output};
use crate::html::Html;
use crate::json_report::JsonReport;
use crate::junit::JUnit;
use crate::messages::Messages;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    JUnit,
    Messages,
    Json,
    Html,
}

impl FromStr for Format {
    type Err = UnknownChoice;

    fn from_str(name: &str) -> Result<Self, UnknownChoice> {
        choose(
            "report format",
            name,
            &[("junit", Self::JUnit), ("messages", Self::Messages), ("json", Self::Json), ("html", Self::Html)],
        )
    }
}

/// Turns events into the bytes of one format.
pub trait Encoder: Send {
    fn encode(&mut self, event: &Event, out: &mut Output) -> io::Result<()>;
}

/// Starts a report. Whatever is at `path` stays as it is until the run has finished.
pub fn open(format: Format, path: &Path) -> io::Result<Box<dyn Reporter>> {
    let start = || {
        let destination = Destination::create(path)?;
        let encoder: Box<dyn Encoder> = match format {
            Format::JUnit => Box::new(JUnit::new(destination.scratch_file()?)),
            Format::Json => Box::new(JsonReport::new(destination.scratch_file()?)),
            Format::Html => Box::<Html>::default(),
            Format::Messages => Box::<Messages>::default(),
        };
        Ok((encoder, destination))
    };
    let unfinished = start().map_err(|error| naming(path, &error))?;
    Ok(Box::new(FileReport { path: path.to_owned(), unfinished: Some(unfinished) }))
}

struct FileReport {
    path: PathBuf,
    /// Dropped at the first error, so that a report with a hole in it is never completed.
    unfinished: Option<(Box<dyn Encoder>, Destination)>,
}

impl FileReport {
    fn write(&mut self, event: &Event) -> io::Result<()> {
        let Some((mut encoder, mut destination)) = self.unfinished.take() else { return Ok(()) };
        destination.write(|out| encoder.encode(event, out))?;
        if matches!(event, Event::RunFinished(_)) {
            return destination.complete();
        }
        self.unfinished = Some((encoder, destination));
        Ok(())
    }
}

impl Reporter for FileReport {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        self.write(event).map_err(|error| naming(&self.path, &error))
    }
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write the report {}: {error}", path.display()))
}
