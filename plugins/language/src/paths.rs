//! A file as a step names it: `"notes.txt" file`, or a name such as `the notes file` that holds its path.

use std::str::FromStr;

use stepwell_sdk::files::Kind;
use stepwell_sdk::prelude::*;

/// Read it as [`File`].
#[macro_export]
macro_rules! file_name {
    () => {
        r#"((?:the )?"[^"]+" file|(?:[^"]+ )?file)"#
    };
}

#[derive(Debug, PartialEq)]
pub enum File {
    Path(String),
    Variable(String),
}

impl FromStr for File {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let quoted = words.strip_prefix("the ").unwrap_or(words).strip_prefix('"');
        match quoted.and_then(|rest| rest.strip_suffix("\" file")) {
            Some(path) => Ok(Self::Path(path.into())),
            None if words == "file" || words.ends_with(" file") => Ok(Self::Variable(words.into())),
            None => Err(Failure::error(format!("\"{words}\" does not name a file"))),
        }
    }
}

impl File {
    pub fn path(&self) -> Result<String> {
        match self {
            Self::Path(path) => Ok(path.clone()),
            Self::Variable(name) => variables::text(name),
        }
    }

    /// A folder counts too.
    pub fn exists(&self) -> Result<bool> {
        Ok(files::inspect(&self.path()?)?.is_some())
    }

    /// In bytes, or `None` if there is no such file.
    pub fn size(&self) -> Result<Option<u64>> {
        let path = self.path()?;
        match files::inspect(&path)? {
            Some(found) if found.kind == Kind::Folder => Err(Failure::error(format!("\"{path}\" is a folder"))),
            found => Ok(found.map(|found| found.size)),
        }
    }
}
