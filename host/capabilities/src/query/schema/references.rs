//! Loads the files that a schema refers to, under the caller's `read` grant.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jsonschema::{Retrieve, Uri};
use stepwell_base::{Caller, Failure, Json};
use url::Url;

use super::{checkpoints, draft};
use crate::files;

pub(super) struct Loaded {
    path: PathBuf,
    content: Json,
}

impl Loaded {
    pub(super) fn is_current(&self, caller: &Caller) -> bool {
        files::read_data(caller, &self.path).is_ok_and(|content| content == self.content)
    }
}

/// Clones share the record of what was loaded.
#[derive(Clone)]
pub(super) struct References {
    caller: Caller,
    /// The schema's own file.
    base: Url,
    /// The address that the schema gives itself. What lies beside that is sought beside its file.
    id: Option<Url>,
    loaded: Arc<Mutex<Vec<Result<Loaded, Failure>>>>,
}

impl References {
    pub(super) fn new(caller: &Caller, schema: &Json, file: Option<&str>) -> Result<Self, Failure> {
        let file = file.unwrap_or("inline schema");
        let base = std::path::absolute(file).ok().and_then(|path| Url::from_file_path(path).ok());
        let base = base.ok_or_else(|| Failure::error(format!("\"{file}\" is not the path of a schema")))?;
        let id = ["$id", "id"].iter().find_map(|keyword| schema.get(keyword)?.as_str()?.parse().ok());
        Ok(Self { caller: caller.clone(), base, id, loaded: Arc::default() })
    }

    pub(super) fn base(&self) -> &str {
        self.base.as_str()
    }

    pub(super) fn documents(&self) -> Vec<Json> {
        self.record().iter().flatten().map(|loaded| draft::without_vague_name(loaded.content.clone())).collect()
    }

    /// What was loaded, or the first failure to load something.
    pub(super) fn finish(self) -> Result<Vec<Loaded>, Failure> {
        self.record().drain(..).collect()
    }

    fn record(&self) -> MutexGuard<'_, Vec<Result<Loaded, Failure>>> {
        self.loaded.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn load(&self, address: &str) -> Result<Loaded, Failure> {
        let path = self.local(address).ok_or_else(|| {
            Failure::error(format!("the schema refers to {address}, and schemas are not fetched from the network"))
                .help("save it beside the schema, and refer to it by a relative path")
        })?;
        Ok(Loaded { content: files::read_data(&self.caller, &path)?, path })
    }

    fn local(&self, address: &str) -> Option<PathBuf> {
        let mut url: Url = address.parse().ok()?;
        if url.scheme() != "file" {
            url = self.base.join(&self.id.as_ref()?.make_relative(&url)?).ok()?;
        }
        // A file on another host is a network share.
        url.to_file_path().ok().filter(|_| url.host().is_none())
    }
}

impl Retrieve for References {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Json, Box<dyn std::error::Error + Send + Sync>> {
        let loaded = self.load(uri.as_str());
        let content =
            loaded.as_ref().map(|loaded| draft::without_vague_name(loaded.content.clone())).map_err(Failure::clone);
        self.record().push(loaded);
        Ok(checkpoints::added_to(content?))
    }
}
