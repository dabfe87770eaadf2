//! What a run leaves undone, and how `--failed` picks that up.
//!
//! The record lists what need not run again, and not what failed. So a scenario that was never reached, or that was
//! edited since, runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};
use stepwell_base::Failure;
use stepwell_syntax::records::Record;
use stepwell_syntax::tags::TagExpression;

use crate::Options;
use crate::plan::{FeaturePlan, Fingerprint, without_lines};
use crate::run::Run;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Leftovers {
    /// What the run was asked for.
    paths: Vec<String>,
    tags: Vec<String>,
    input_data: Option<String>,
    /// The files that may have something left, each with what passed in it or was not selected.
    files: BTreeMap<String, BTreeSet<Fingerprint>>,
}

/// An earlier run, of which only the leftovers are to run.
pub struct Rerun {
    earlier: Leftovers,
    pub(crate) tags: Vec<TagExpression>,
}

impl Rerun {
    pub fn new(earlier: Leftovers) -> Result<Self, String> {
        let tags = earlier.tags.iter().map(|text| TagExpression::parse(text)).collect::<Result<_, _>>()?;
        Ok(Self { earlier, tags })
    }

    /// Takes from the earlier run what no flag gave.
    pub(crate) fn complete(&self, paths: &mut Vec<String>, input_data: &mut Option<String>) {
        if paths.is_empty() {
            paths.clone_from(&self.earlier.paths);
        }
        *input_data = input_data.take().or_else(|| self.earlier.input_data.clone());
    }

    pub(crate) fn has_file(&self, path: &Path) -> bool {
        self.earlier.files.contains_key(&*path.to_string_lossy())
    }

    pub(crate) fn is_settled(&self, path: &Path, id: Fingerprint) -> bool {
        self.earlier.files.get(&*path.to_string_lossy()).is_some_and(|settled| settled.contains(&id))
    }

    /// The plan without what is settled, or `None` if that is all of it.
    pub(crate) fn narrow(&self, plan: &FeaturePlan, input: Option<&(usize, Record)>) -> Option<Arc<FeaturePlan>> {
        let (path, round) = (&plan.document.source.path, plan.round(input));
        let mut plan = plan.clone();
        plan.entries.retain(|entry| !self.is_settled(path, round.and(entry.id)));
        (!plan.entries.is_empty() && !self.is_settled(path, round)).then(|| Arc::new(plan))
    }

    fn lost_files(&self) -> impl Iterator<Item = &String> {
        self.earlier.files.keys().filter(|path| !Path::new(path).exists())
    }
}

/// Follows a run, file by file.
#[derive(Default)]
pub(crate) struct Ledger(Mutex<BTreeMap<String, Account>>);

#[derive(Default)]
struct Account {
    is_unplanned: bool,
    has_leftovers: bool,
    /// A teardown failed, so what passed before it must run again for the teardown to.
    is_void: bool,
    passed: Vec<Fingerprint>,
    unselected: Vec<Fingerprint>,
}

impl Ledger {
    fn accounts(&self) -> MutexGuard<'_, BTreeMap<String, Account>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn enter(&self, path: &Path, change: impl FnOnce(&mut Account)) {
        change(self.accounts().entry(path.to_string_lossy().into_owned()).or_default());
    }

    /// Until it is planned, all of a file is left over.
    pub fn set_planned(&self, path: &Path, is_planned: bool) {
        self.enter(path, |account| account.is_unplanned = !is_planned);
    }

    pub fn close(&self, path: &Path, passed: Vec<Fingerprint>, is_clean: bool) {
        self.enter(path, |account| {
            account.passed.extend(passed);
            account.has_leftovers |= !is_clean;
        });
    }

    /// Takes back the passes of one file, or of all.
    pub fn void(&self, path: Option<&Path>) {
        match path {
            Some(path) => self.enter(path, |account| account.is_void = true),
            None => self.accounts().values_mut().for_each(|account| account.is_void = true),
        }
    }
}

impl Run {
    /// Notes what is not selected. In a rerun it stays left over.
    pub fn pass_over(&self, path: &Path, ids: impl IntoIterator<Item = Fingerprint>) {
        self.ledger.enter(path, |account| match self.options.selection.rerun {
            Some(_) => account.has_leftovers |= ids.into_iter().next().is_some(),
            None => account.unselected.extend(ids),
        });
    }

    /// `None` for a run that has shown nothing, which must not replace the record of one that has.
    pub fn leftovers(&self, has_run_any: bool) -> Option<Leftovers> {
        let Options { selection, input_data, dry_run, .. } = &self.options;
        let accounts = std::mem::take(&mut *self.ledger.accounts());
        let has_tried = has_run_any || !self.has_errors() || accounts.values().any(|account| account.is_unplanned);
        if *dry_run || !has_tried {
            return None;
        }
        let mut left = selection.rerun.as_ref().map(|rerun| rerun.earlier.clone()).unwrap_or_else(|| Leftovers {
            paths: selection.paths.iter().map(|path| without_lines(path)).collect(),
            tags: selection.tags.iter().map(TagExpression::to_string).collect(),
            input_data: input_data.clone(),
            files: BTreeMap::new(),
        });
        left.files.retain(|path, _| Path::new(path).exists());
        let may_have_missed_some = self.is_stopped() || self.has_errors();
        for (path, account) in accounts {
            if account.is_unplanned || account.has_leftovers || account.is_void || may_have_missed_some {
                let passed = account.passed.into_iter().filter(|_| !account.is_void);
                left.files.entry(path).or_default().extend(passed.chain(account.unselected));
            } else {
                left.files.remove(&path);
            }
        }
        Some(left)
    }

    /// Says what a rerun could not find. Returns the remark for one that rightly ran nothing.
    pub fn account_for(&self, rerun: &Rerun, has_run_any: bool) -> Option<&'static str> {
        for path in rerun.lost_files() {
            let lost = Failure::error(format!("{path} had scenarios to run again, and is gone"));
            let lost = lost.help("if it was renamed, run it without --failed");
            if has_run_any { self.warn_once(lost.into()) } else { self.fail(lost, None) }
        }
        if has_run_any || self.has_errors() || self.is_stopped() {
            return None;
        }
        let accounts = self.ledger.accounts();
        let is_unselected = |path| accounts.get(path).is_none_or(|account| account.has_leftovers);
        let has_unselected = rerun.earlier.files.keys().any(is_unselected);
        drop(accounts);
        if has_unselected {
            let none = Failure::error("there is nothing to run: none of the last run's failures is selected");
            self.fail(none.help("check the paths, --tags and --name that you gave beside --failed"), None);
        }
        (!has_unselected).then_some("Nothing to run again: the last run left no failed scenario.")
    }
}
