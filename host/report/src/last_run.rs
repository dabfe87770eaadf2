//! The file in which a run leaves what `--failed` would run next.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use serde::{Deserialize, Serialize};
use stepwell_base::Failure;
use stepwell_runner::{Leftovers, Rerun};

use crate::destination::Destination;

const PATH: &str = ".stepwell/last-run.json";
/// Keeps the folder out of version control.
const IGNORE: &str = ".stepwell/.gitignore";
/// Changes with the layout, and with what goes into a fingerprint.
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    version: u32,
    leftovers: T,
}

pub fn read() -> Result<Rerun, Failure> {
    let refuse = |why: String| Failure::error(why).help("run once without --failed");
    let bytes = fs::read(PATH).map_err(|error| match error.kind() {
        ErrorKind::NotFound => refuse("--failed needs an earlier run in this folder, and none is recorded".into()),
        _ => refuse(format!("cannot read {PATH}: {error}")),
    })?;
    let damaged = |why: String| refuse(format!("{PATH} is damaged: {why}"));

    #[derive(Deserialize)]
    struct Label {
        version: u32,
    }
    let Label { version } = serde_json::from_slice(&bytes).map_err(|error| damaged(error.to_string()))?;
    if version != VERSION {
        return Err(refuse(format!("{PATH} has format version {version}, and this Stepwell reads version {VERSION}")));
    }
    let stored: Stored<Leftovers> = serde_json::from_slice(&bytes).map_err(|error| damaged(error.to_string()))?;
    Rerun::new(stored.leftovers).map_err(damaged)
}

/// A folder that cannot be written is no fault, unless it holds an older record, which would now mislead.
pub fn write(leftovers: &Leftovers) -> Result<(), Failure> {
    let replace = || -> io::Result<()> {
        let mut destination = Destination::create(Path::new(PATH))?;
        destination.write(|out| Ok(serde_json::to_writer(out, &Stored { version: VERSION, leftovers })?))?;
        destination.complete()?;
        if Path::new(IGNORE).exists() { Ok(()) } else { fs::write(IGNORE, "*\n") }
    };
    match replace() {
        Err(error) if fs::remove_file(PATH).is_err() && Path::new(PATH).exists() => {
            Err(Failure::error(format!("cannot write {PATH}: {error}")).note("--failed would repeat an older run"))
        }
        _ => Ok(()),
    }
}
