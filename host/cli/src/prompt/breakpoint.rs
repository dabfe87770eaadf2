//! A line at which `--break` pauses.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use stepwell_syntax::Location;

#[derive(Clone)]
pub struct Breakpoint {
    written: String,
    real_path: PathBuf,
    line: u32,
}

impl Breakpoint {
    pub fn is_at(&self, step: &Location) -> bool {
        let (file, line) = step.origin();
        line == self.line && file.canonicalize().is_ok_and(|real| real == self.real_path)
    }
}

impl FromStr for Breakpoint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.rsplit_once(':').and_then(|(path, line)| Some((path, line.parse().ok()?)));
        let (path, line) = parts.ok_or("write it as FILE:LINE, such as features/orders.feature:14")?;
        let real_path = Path::new(path).canonicalize().map_err(|_| format!("there is no file {path}"))?;
        Ok(Self { written: text.to_owned(), real_path, line })
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written)
    }
}
