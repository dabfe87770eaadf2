//! What the planner asks of dialects: their defaults, a file's text, and a feature's variations.

use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::Failure;
use stepwell_syntax::Source;

use super::FeaturePlan;
use super::read::Unusable;
use crate::events::Problem;
use crate::execute::{Job, ask_dialects};
use crate::{Setting, Settings, Vocabulary};

/// The run's settings, with the defaults of the vocabulary's dialects.
pub(crate) fn with_defaults(job: &Rc<Job>, vocabulary: &Arc<Vocabulary>) -> Result<Settings, Failure> {
    let mut settings = job.run.options.settings.clone();
    let plan = FeaturePlan::bare(Source::new("", ""), vocabulary.clone(), Arc::new(settings.clone()));
    ask_dialects(job, plan, |dialect, call| {
        let defaults = dialect.defaults(call)?.into_iter().map(|(name, value)| Setting::named(&name, value, None));
        // A dialect comes before those that it requires, and wins over them.
        let stronger = std::mem::replace(&mut settings.dialect, defaults.collect());
        settings.dialect.extend(stronger);
        Ok(())
    })?;
    job.run.mask_settings(&settings);
    Ok(settings)
}

/// A file with what it takes from others.
pub(super) fn completed(job: &Rc<Job>, plan: &FeaturePlan, written: &Arc<Source>) -> Result<Arc<Source>, Unusable> {
    let (mut inclusions, mut errors) = (Vec::new(), Vec::new());
    if plan.vocabulary.dialects().next().is_some() {
        let bare = FeaturePlan::bare(written.clone(), plan.vocabulary.clone(), plan.settings.clone());
        ask_dialects(job, bare, |dialect, call| {
            match dialect.inclusions(call, written)? {
                Ok(found) => inclusions.extend(found),
                Err(found) => errors.extend(found),
            }
            Ok(())
        })
        .map_err(|failure| failure.note(format!("while reading {}", written.uri())))?;
    }
    if errors.is_empty() { Ok(written.including(&inclusions)) } else { Err(Unusable::Broken(written.clone(), errors)) }
}

/// A file in standard syntax.
pub(super) fn rewritten(job: &Rc<Job>, plan: &FeaturePlan, written: &Arc<Source>) -> Result<Arc<Source>, Unusable> {
    let (mut source, mut errors) = (written.clone(), None);
    if plan.vocabulary.dialects().next().is_some() {
        let bare = FeaturePlan::bare(written.clone(), plan.vocabulary.clone(), plan.settings.clone());
        ask_dialects(job, bare, |dialect, call| {
            match dialect.rewrite(call, &source)? {
                Ok(text) => source = text.map_or(source.clone(), |text| Source::new(&written.path, text)),
                Err(found) => errors = errors.take().or(Some(found)),
            }
            Ok(())
        })
        .map_err(|failure| failure.note(format!("while reading {}", written.uri())))?;
    }
    errors.map_or(Ok(source), |errors| Err(Unusable::Broken(written.clone(), errors)))
}

pub(super) fn variations(job: &Rc<Job>, plan: FeaturePlan) -> Result<Vec<FeaturePlan>, Problem> {
    let (source, mut variations) = (&plan.document.source, Vec::new());
    if plan.vocabulary.dialects().next().is_some() {
        let bare = FeaturePlan::bare(source.clone(), plan.vocabulary.clone(), plan.settings.clone());
        let bare = FeaturePlan { document: plan.document.clone(), ..bare };
        ask_dialects(job, bare, |dialect, call| dialect.variations(call, source).map(|given| variations.extend(given)))
            .map_err(|failure| Problem { failure, location: Some(plan.location()) })?;
    }
    if variations.is_empty() {
        return Ok(vec![plan]);
    }
    let varied = variations.into_iter().map(|variation| {
        let mut settings = Settings::clone(&plan.settings);
        settings
            .feature
            .extend(variation.settings.iter().map(|(name, value)| Setting::named(name, value.clone(), None)));
        FeaturePlan { settings: Arc::new(settings), variation, ..plan.clone() }
    });
    Ok(varied.collect())
}
