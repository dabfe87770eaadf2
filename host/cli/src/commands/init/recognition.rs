//! Tells which dialect a project is written in, by the signs that each dialect names through its function `signs`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use stepwell_base::Failure;
use stepwell_base::grants::wildcard_matches;
use stepwell_runner::{Library, ask_every_dialect};

const FUNCTION: &str = "signs";
const MAX_BYTES_READ: u64 = 1 << 20;

#[derive(Deserialize)]
struct Sign {
    /// A file's name, in which `*` stands for any text.
    file: String,
    /// A text that it must contain.
    holds: Option<String>,
}

impl Sign {
    fn is_shown_by(&self, path: &Path) -> bool {
        let holds = |text: &String| {
            let mut bytes = Vec::new();
            let read = File::open(path).and_then(|file| file.take(MAX_BYTES_READ).read_to_end(&mut bytes));
            read.is_ok() && String::from_utf8_lossy(&bytes).contains(text)
        };
        wildcard_matches(&self.file, &path.file_name().unwrap_or_default().to_string_lossy())
            && path.is_file()
            && self.holds.as_ref().is_none_or(holds)
    }

    /// A phrase in some test says less than a file that belongs to the tool.
    fn is_weak(&self) -> bool {
        self.file.starts_with('*') && self.holds.is_some()
    }
}

/// The dialect's name, and the file that gave it away.
pub(super) fn dialect<'a>(library: &Library, files: &'a [PathBuf]) -> Result<Option<(String, &'a Path)>, Failure> {
    let mut found = Vec::new();
    for (name, signs) in ask_every_dialect(library.clone(), FUNCTION) {
        let signs: Vec<Sign> = serde_json::from_value(signs).unwrap_or_default();
        let shown = |sign: &Sign| Some((sign.is_weak(), files.iter().find(|file| sign.is_shown_by(file))?));
        found.extend(signs.iter().find_map(shown).map(|(is_weak, file)| (is_weak, name, file.as_path())));
    }
    if found.iter().any(|(is_weak, ..)| !is_weak) {
        found.retain(|(is_weak, ..)| !is_weak);
    }
    if found.len() <= 1 {
        return Ok(found.pop().map(|(_, name, file)| (name, file)));
    }
    let tie = Failure::error("this project has signs of more than one dialect");
    let tie = found.iter().fold(tie, |tie, (_, name, file)| tie.note(format!("{name}: {}", file.display())));
    Err(tie.help("choose one with --uses, or run `stepwell init` in the folder of each suite"))
}
