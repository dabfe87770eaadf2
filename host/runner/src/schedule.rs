//! Hands the planned scenarios to the jobs, in path and line order.

use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use stepwell_base::Failure;
use stepwell_syntax::CaseRef;

use crate::execute::{Instances, Job, run_scenario};
use crate::plan::FeaturePlan;
use crate::run::Run;

/// Room for the deepest nesting of macros, calls into packs and scripts. Only what is used takes memory.
const STACK_BYTES: usize = 128 << 20;

type Work = (Arc<FeaturePlan>, CaseRef);

pub(crate) fn execute(run: &Arc<Run>, features: Vec<FeaturePlan>, jobs: usize) {
    let queue = Mutex::new(
        features
            .into_iter()
            .map(Arc::new)
            .flat_map(|feature| (0..feature.cases.len()).map(move |index| (feature.clone(), feature.cases[index]))),
    );
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    thread::scope(|scope| {
        let start = |number| {
            let thread = thread::Builder::new().name(format!("job {number}")).stack_size(STACK_BYTES);
            thread.spawn_scoped(scope, move || work(run, number, &next))
        };
        let started: Vec<_> = (0..jobs).map(start).collect();
        for job in started {
            match job.map(thread::ScopedJoinHandle::join) {
                Ok(Ok(())) => {}
                Ok(Err(_)) => {
                    run.fail(Failure::error("a job crashed").help("this is a bug in Stepwell: please report it"), None)
                }
                Err(error) => {
                    run.fail(Failure::error(format!("cannot start a job: {error}")).help("lower --jobs"), None)
                }
            }
        }
    });
}

fn work(run: &Arc<Run>, number: usize, next: &dyn Fn() -> Option<Work>) {
    let job = Rc::new(Job { run: run.clone(), number, instances: Instances::default() });
    while !run.is_stopped()
        && let Some((feature, case)) = next()
    {
        run.report_scenario(&feature, run_scenario(&job, &feature, case));
    }
}
