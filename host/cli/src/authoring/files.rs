//! Writes the embedded templates, SDKs and WIT into a pack's folder.

use std::fs;
use std::path::{Path, PathBuf};

use stepwell_base::Failure;

use super::Language;
use crate::disk::{cannot, list, write};

/// Each file's path in the repository, and its content.
static EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

/// What the templates call the pack.
const PLACEHOLDER: &str = "my-pack";

// The templates name these folders too.
pub const SDK: &str = ".stepwell/sdk";
pub const WIT: &str = ".stepwell/sdk/wit";
pub const BINDINGS: &str = ".stepwell/bindings";
pub const SCRATCH: &str = ".stepwell/build";

/// The world in the WIT that a pack targets.
pub const WORLD: &str = "pack";

/// The files under a folder of the repository, by their paths within it.
fn embedded(folder: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    EMBEDDED.iter().filter_map(move |&(path, content)| Some((path.strip_prefix(folder)?.strip_prefix('/')?, content)))
}

/// A file that both the common template and the language's have is the one followed by the other.
pub fn write_template(folder: &Path, language: Language, name: &str) -> Result<(), Failure> {
    let own = format!("sdk/templates/{}", language.name());
    let mut files = std::collections::BTreeMap::<_, String>::new();
    for (path, content) in embedded("sdk/templates/common").chain(embedded(&own)) {
        files.entry(path).or_default().push_str(&content.replace(PLACEHOLDER, name));
    }
    files.iter().try_for_each(|(path, content)| write(&folder.join(path), content.as_bytes()))
}

/// Makes the folder's copy of the SDK and the WIT the same as this binary's.
pub fn write_sdk(folder: &Path, language: Language) -> Result<(), Failure> {
    let (root, own) = (folder.join(SDK), format!("sdk/{}", language.name()));
    let sdk = embedded(&own).map(|(path, content)| (root.join(language.name()).join(path), content));
    let wit = embedded("wit").map(|(path, content)| (folder.join(WIT).join(path), content));
    let files: Vec<_> = sdk.chain(wit).collect();
    files.iter().try_for_each(|(path, content)| write(path, content.as_bytes()))?;
    let is_stale = |path: &PathBuf| files.iter().all(|(current, _)| current != path);
    let mut stale = list(&root, &|_| true)?.into_iter().filter(is_stale);
    stale.try_for_each(|path| fs::remove_file(&path).map_err(cannot("remove", &path)))
}
