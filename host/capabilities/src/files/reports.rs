//! CSV files that gather records during one run, from any job.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use stepwell_base::{Caller, Failure};

use super::{append, write};

/// The header of each file that the run has started.
#[derive(Default)]
pub struct Reports(Mutex<HashMap<PathBuf, String>>);

impl Reports {
    /// The first record replaces the file, and its names become the header.
    pub fn add(&self, caller: &Caller, path: &Path, cells: &[(String, String)]) -> Result<(), Failure> {
        let real = caller.authority.writable(path)?;
        let (header, record) = (line(cells.iter().map(|cell| &cell.0)), line(cells.iter().map(|cell| &cell.1)));
        let mut started = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match started.get(&real) {
            Some(first) if *first == header => append(caller, path, record.as_bytes()),
            Some(first) => Err(Failure::error(format!("this record has other columns than \"{}\"", path.display()))
                .note(format!("the file has: {}", first.trim_end()))
                .note(format!("the record has: {}", header.trim_end()))),
            None => {
                write(caller, path, format!("{header}{record}").as_bytes())?;
                started.insert(real, header);
                Ok(())
            }
        }
    }
}

fn line<'a>(cells: impl Iterator<Item = &'a String>) -> String {
    let quoted = |cell: &String| {
        if cell.contains([',', '"', '\n', '\r']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
    };
    cells.map(quoted).collect::<Vec<_>>().join(",") + "\n"
}
