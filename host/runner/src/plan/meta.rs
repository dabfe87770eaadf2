//! Finds and reads the meta files that a feature loads.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::Document;

use super::FeaturePlan;
use super::discover::{META, has_extension, normalized};
use super::read::{self, Unusable};
use crate::definitions::{Definitions, file_tags, problem_at};
use crate::execute::Job;
use crate::rules::Reader;
use crate::state::substitute;

pub(crate) struct Meta {
    pub document: Arc<Document>,
    pub definitions: Arc<Definitions>,
}

/// Each file is read once, and if it is unusable, reported once.
#[derive(Default)]
pub(super) struct Metas(HashMap<PathBuf, Option<Rc<Meta>>>);

struct Loader<'a> {
    metas: &'a mut Metas,
    job: &'a Rc<Job>,
    plan: &'a FeaturePlan,
    loaded: Vec<Rc<Meta>>,
    /// The files whose imports are being loaded.
    importing: Vec<Rc<Meta>>,
}

impl Metas {
    /// The common files, the one with the feature's name, then the feature's imports. Each follows its own imports.
    pub fn for_feature(
        &mut self,
        job: &Rc<Job>,
        plan: &FeaturePlan,
        common: &[PathBuf],
    ) -> Result<Vec<Rc<Meta>>, Unusable> {
        let mut loader = Loader { metas: self, job, plan, loaded: Vec::new(), importing: Vec::new() };
        let beside = super::discover::beside(&plan.document.source.path, META);
        for path in common.iter().chain(&beside) {
            let meta = loader.read(path)?;
            loader.load(meta)?;
        }
        loader.import_for(&plan.document)?;
        Ok(loader.loaded)
    }
}

impl Loader<'_> {
    fn read(&mut self, path: &Path) -> Result<Rc<Meta>, Unusable> {
        let key = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(known) = self.metas.0.get(&key) {
            return known.clone().ok_or(Unusable::Reported);
        }
        let meta = read::latest(&self.job.run, path).and_then(|source| {
            let document = read::document(self.job, self.plan, &source, "en")?;
            let definitions = Arc::new(Definitions::read(&document, true, &self.plan.rules)?);
            Ok(Rc::new(Meta { document, definitions }))
        });
        self.metas.0.insert(key, meta.as_ref().ok().cloned());
        meta
    }

    fn load(&mut self, meta: Rc<Meta>) -> Result<(), Unusable> {
        if !self.loaded.iter().any(|loaded| Rc::ptr_eq(loaded, &meta)) {
            self.importing.push(meta.clone());
            self.import_for(&meta.document)?;
            self.loaded.extend(self.importing.pop());
        }
        Ok(())
    }

    fn import_for(&mut self, document: &Document) -> Result<(), Unusable> {
        for (tag, import) in document.feature.iter().flat_map(|feature| file_tags(document, &feature.heading, "Import"))
        {
            let path = self.locate(import.text(), document).map_err(|failure| problem_at(document, tag, failure))?;
            let meta = self.read(&path)?;
            if let Some(start) = self.importing.iter().position(|importing| Rc::ptr_eq(importing, &meta)) {
                let chain = self.importing[start..].iter().chain([&meta]).map(|meta| meta.document.source.uri());
                let circle = Failure::error(format!("{} imports itself", meta.document.source.uri()));
                let circle = circle.note(format!("the chain: {}", chain.collect::<Vec<_>>().join(" -> ")));
                return Err(problem_at(document, tag, circle).into());
            }
            self.load(meta)?;
        }
        Ok(())
    }

    /// From the working folder, or else from the importing file's.
    fn locate(&self, written: &str, importer: &Document) -> Result<PathBuf, Failure> {
        let settings = Reader { settings: &self.plan.settings, vocabulary: &self.plan.vocabulary };
        let path = PathBuf::from(substitute(written, &mut |placeholder| settings.any_text(placeholder.name))?.text);
        if !has_extension(&path, META) {
            let wrong = Failure::error(format!("only a .{META} file can be imported, which \"{written}\" is not"));
            return Err(wrong.help("for example: @Import('shop.meta')"));
        }
        let beside = importer.source.path.parent().unwrap_or(Path::new("")).join(&path);
        [&path, &beside].into_iter().find(|place| place.is_file()).map(|place| normalized(place)).ok_or_else(|| {
            let missing = Failure::error(format!("there is no file {}", path.display()));
            missing.help("give its path from the working folder, or from this file's folder")
        })
    }
}
