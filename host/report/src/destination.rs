//! Where a report's bytes go: a file that is replaced whole, or a stream.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

pub type Output = BufWriter<File>;

pub struct Destination {
    out: Output,
    /// `None` for a stream.
    replacement: Option<Replacement>,
}

struct Replacement {
    temporary: TempPath,
    target: PathBuf,
}

impl Destination {
    pub fn create(path: &Path) -> io::Result<Self> {
        // Appending changes nothing, and shows whether what is there may be written.
        let existing = match File::options().append(true).open(path) {
            Ok(file) => file,
            Err(error) if error.kind() == ErrorKind::NotFound => return Self::replacing(path, None),
            Err(error) => return Err(error),
        };
        let metadata = existing.metadata()?;
        if metadata.is_file() && !names_a_descriptor(path) {
            Self::replacing(&fs::canonicalize(path)?, Some(metadata.permissions()))
        } else {
            Ok(Self::new(existing, None))
        }
    }

    fn new(file: File, replacement: Option<Replacement>) -> Self {
        Self { out: BufWriter::with_capacity(64 * 1024, file), replacement }
    }

    fn replacing(path: &Path, permissions: Option<fs::Permissions>) -> io::Result<Self> {
        let target = std::path::absolute(path)?;
        let folder = target.parent().filter(|_| !path.to_string_lossy().ends_with(std::path::is_separator));
        let folder = folder.ok_or_else(|| io::Error::new(ErrorKind::IsADirectory, "it names a folder, not a file"))?;
        fs::create_dir_all(folder)?;
        // Opened here, since the library's own files are readable by their owner alone.
        let create = |path: &Path| File::create_new(path);
        let (file, temporary) =
            tempfile::Builder::new().prefix(".stepwell-").suffix(".tmp").make_in(folder, create)?.into_parts();
        if let Some(permissions) = permissions {
            // Some file systems have no permissions to set, which is no reason to lose the report.
            let _ = file.set_permissions(permissions);
        }
        Ok(Self::new(file, Some(Replacement { temporary, target })))
    }

    /// A nameless file, on the report's own disk where possible: the system's may be held in memory.
    pub fn scratch_file(&self) -> io::Result<File> {
        let folder = self.replacement.as_ref().and_then(|replacement| replacement.target.parent());
        folder.map_or_else(tempfile::tempfile, tempfile::tempfile_in)
    }

    /// The reader of a stream gets what `write` wrote at once.
    pub fn write(&mut self, write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
        write(&mut self.out)?;
        if self.replacement.is_none() { self.out.flush() } else { Ok(()) }
    }

    pub fn complete(self) -> io::Result<()> {
        drop(self.out.into_inner()?);
        self.replacement.map_or(Ok(()), |Replacement { temporary, target }| Ok(temporary.persist(target)?))
    }
}

/// Such a path may lead to a regular file, but to one that the shell has open and that must stay in place.
fn names_a_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start))
}
