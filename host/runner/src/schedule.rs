//! Hands the planned features to the jobs, in path and line order.

use std::path::Path;
use std::rc::Rc;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;

use stepwell_base::Failure;

use crate::data;
use crate::execute::{FeatureRun, Job, RunHooks};
use crate::plan::FeaturePlan;
use crate::run::Run;

/// Room for the deepest nesting of macros, calls into packs and scripts. Only what is used takes memory.
const STACK_BYTES: usize = 128 << 20;

struct Queue<'a> {
    /// Made only when a job is free for one, since input records are read as a stream.
    waiting: Box<dyn Iterator<Item = FeatureRun> + Send + 'a>,
    latest: Weak<FeatureRun>,
}

pub(crate) fn job_thread(number: usize) -> thread::Builder {
    thread::Builder::new().name(format!("job {number}")).stack_size(STACK_BYTES)
}

/// Reports a job that could not start or did not end well.
pub(crate) fn join(run: &Run, job: std::io::Result<thread::ScopedJoinHandle<'_, ()>>) {
    let failure = match job.map(thread::ScopedJoinHandle::join) {
        Ok(Ok(())) => return,
        Ok(Err(_)) => Failure::error("a job crashed").help("this is a bug in Stepwell: please report it"),
        Err(error) => Failure::error(format!("cannot start a job: {error}")).help("lower --jobs"),
    };
    run.fail(failure, None);
}

/// Runs `plans`, a part of those `selected`, any of which may bring a hook of the run. The calling thread is the first job.
pub(crate) fn execute(first: &Rc<Job>, selected: &[Arc<FeaturePlan>], plans: Vec<Arc<FeaturePlan>>, jobs: usize) {
    let run = &first.run;
    let hooks = RunHooks::of(if plans.is_empty() { &[] } else { selected });
    let is_prepared = hooks.set_up(first);
    let waiting = plans.into_iter().enumerate().flat_map(|(place, plan)| runs_of(run, place, plan));
    let waiting = (1..).zip(waiting).map(|(number, feature)| feature.numbered(number, is_prepared));
    let queue = Mutex::new(Queue { waiting: Box::new(waiting), latest: Weak::new() });
    thread::scope(|scope| {
        let queue = &queue;
        let start = |number| job_thread(number).spawn_scoped(scope, move || work(&Job::new(run, number), queue));
        let mut others = Vec::new();
        for job in (1..jobs).map(start) {
            let is_refused = job.is_err();
            others.push(job);
            if is_refused {
                break;
            }
        }
        work(first, queue);
        others.into_iter().for_each(|job| join(run, job));
    });
    hooks.tear_down(first);
}

/// One run of the feature, or one for each input record.
fn runs_of(run: &Run, place: usize, plan: Arc<FeaturePlan>) -> Box<dyn Iterator<Item = FeatureRun> + Send + '_> {
    let Some(path) = &run.options.input_data else { return Box::new([FeatureRun::new(plan, None)].into_iter()) };
    let report = |failure| run.fail(failure, None);
    let records = data::open(Path::new(path), plan.rules.trims_data).map_err(report).into_iter().flatten();
    let records = records.map_while(move |record| record.map_err(report).ok());
    let selection = &run.options.selection;
    Box::new((1..).zip(records).filter_map(move |input| {
        if selection.shard.is_some_and(|shard| !shard.is_dealt(place + input.0 - 1)) {
            run.pass_over(&plan.document.source.path, [plan.round(Some(&input))]);
            return None;
        }
        let own =
            selection.rerun.as_ref().map_or_else(|| Some(plan.clone()), |rerun| rerun.narrow(&plan, Some(&input)));
        Some(FeatureRun::new(own?, Some(input)))
    }))
}

fn work(job: &Rc<Job>, queue: &Mutex<Queue<'_>>) {
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    while !job.run.is_stopped()
        && let Some(feature) = next(lock())
    {
        feature.work(job);
    }
}

/// The latest feature if it has room for another job, or else a new one.
fn next(mut queue: MutexGuard<'_, Queue<'_>>) -> Option<Arc<FeatureRun>> {
    if let Some(latest) = queue.latest.upgrade().filter(|latest| latest.admit()) {
        return Some(latest);
    }
    let feature = Arc::new(queue.waiting.next()?);
    queue.latest = Arc::downgrade(&feature);
    Some(feature)
}
