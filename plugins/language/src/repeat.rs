//! Runs a step again and again: for each item, or until or while something holds.

use std::str::FromStr;
use std::time::Duration;

use stepwell_sdk::prelude::*;

pub const WAIT: Setting =
    Setting::new("core.wait", "How long `I wait until` waits, and `I retry` and `I repeat` go on.").default("10s");

const USUAL_DELAY: Duration = Duration::from_secs(1);
const USUAL_PAUSES: u32 = 30;

/// What is kept of a step's time for saying why it gave up.
const MARGIN: Duration = Duration::from_millis(500);

/// What follows `using` in a loop. Read it as [`Timing`].
#[macro_export]
macro_rules! timing {
    () => {
        r"((?:no|\d+ (?:milli)?second) delay(?: and \d+ (?:minute|(?:milli)?second) timeout)?|\d+ (?:minute|(?:milli)?second) timeout)"
    };
}

/// The pause between passes and the time for all of them, where a step's words give them.
#[derive(Clone, Copy, Default)]
pub struct Timing {
    delay: Option<Duration>,
    timeout: Option<Duration>,
}

impl FromStr for Timing {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let time = |ending| {
            let time = words.split(" and ").find_map(|part| part.strip_suffix(ending));
            time.map(|time| if time == "no" { Ok(Duration::ZERO) } else { patterns::parse_duration(time) }).transpose()
        };
        Ok(Self { delay: time(" delay")?, timeout: time(" timeout")? })
    }
}

/// A loop that is under way.
pub struct Loop<'a> {
    delay: Duration,
    limit: Duration,
    started: Duration,
    condition: &'a str,
}

impl<'a> Loop<'a> {
    /// The step's `@Delay` and `@Timeout` win over `timing`. `condition` is named when the time runs out.
    pub fn start(step: &Invocation, timing: Timing, condition: &'a str) -> Result<Self> {
        let annotated = step.annotation("Delay").map(patterns::parse_duration).transpose()?;
        let delay = annotated.or(timing.delay).unwrap_or(USUAL_DELAY);
        let usual = if delay.is_zero() { USUAL_DELAY } else { delay }.saturating_mul(USUAL_PAUSES);
        let limit = step.patience(timing.timeout.unwrap_or(usual));
        Ok(Self { delay, limit, started: clock::monotonic(), condition })
    }

    /// Acts, then tests.
    pub fn until(&self, inner: &InnerStep, mut holds: impl FnMut() -> Result<bool>) -> Outcome {
        let mut passes = 0;
        loop {
            pass(inner, passes, &[])?;
            let is_over = self.test(passes, &mut holds)?;
            passes += 1;
            if is_over {
                return Ok(());
            }
            self.require_time("does not hold", passes)?;
            self.pause()?;
        }
    }

    /// Tests, then acts.
    pub fn whilst(&self, inner: &InnerStep, mut holds: impl FnMut() -> Result<bool>) -> Outcome {
        let mut passes = 0;
        while self.test(passes, &mut holds)? {
            if passes > 0 {
                self.require_time("holds", passes)?;
            }
            pass(inner, passes, &[])?;
            passes += 1;
            self.pause()?;
        }
        Ok(())
    }

    /// A condition that names the number of its pass sees that for as long as it is tested.
    fn test(&self, index: usize, holds: &mut impl FnMut() -> Result<bool>) -> Result<bool> {
        let mut hidden = Vec::new();
        for (name, value) in counters(index).into_iter().filter(|(name, _)| self.condition.contains(name)) {
            hidden.push((name, variables::get(name)?));
            variables::set(name, value)?;
        }
        let result = holds();
        for (name, value) in hidden {
            value.map_or_else(|| variables::unset(name), |value| variables::set(name, value))?;
        }
        result
    }

    fn time_left(&self) -> Duration {
        self.limit.saturating_sub(clock::monotonic() - self.started).min(clock::remaining().saturating_sub(MARGIN))
    }

    fn pause(&self) -> Outcome {
        if self.delay.is_zero() { Ok(()) } else { clock::sleep(self.delay.min(self.time_left())) }
    }

    fn require_time(&self, state: &str, passes: usize) -> Outcome {
        if !self.time_left().is_zero() {
            return Ok(());
        }
        let (plural, tenths) =
            (if passes == 1 { "" } else { "es" }, (clock::monotonic() - self.started).as_millis() / 100);
        Err(Failure::error(format!("timed out: `{}` still {state}", self.condition))
            .note(format!("gave up after {passes} pass{plural} in {}.{} s", tenths / 10, tenths % 10))
            .help("if it needs longer, put @Timeout('2m') before the step's text"))
    }
}

fn counters(index: usize) -> [(&'static str, String); 3] {
    let counters = [("iteration.number", index + 1), ("iteration number", index + 1), ("iteration.index", index)];
    counters.map(|(name, count)| (name, count.to_string()))
}

/// One pass of a loop, counted from 0. The step sees `bindings`, and the number of the pass.
pub fn pass(inner: &InnerStep, index: usize, bindings: &[(String, String)]) -> Outcome {
    let counters = counters(index);
    let mut visible: Vec<_> = counters.iter().map(|(name, value)| (*name, value.as_str())).collect();
    visible.extend(bindings.iter().map(|(name, value)| (name.as_str(), value.as_str())));
    inner.run_with(&visible)
}

/// Runs a step once for each item, given as its bindings. `<item> number` counts them from 1.
/// Only a hard failure ends it early.
pub fn for_each(inner: &InnerStep, item: &str, items: impl IntoIterator<Item = Vec<(String, String)>>) -> Outcome {
    let mut items = items.into_iter().enumerate().peekable();
    if items.peek().is_none() {
        log::info(&format!("there is no {item}, so the step did not run"));
    }
    let mut outcome = Ok(());
    for (index, mut bindings) in items {
        bindings.insert(0, (format!("{item} number"), (index + 1).to_string()));
        match pass(inner, index, &bindings) {
            Err(soft) if steps::may_go_on() => outcome = Err(soft),
            result => result?,
        }
    }
    outcome
}

/// Waits until something holds. `what` is named when the time runs out.
pub fn wait(step: &Invocation, what: &str, holds: impl Fn() -> Result<bool>) -> Outcome {
    let patience = step.patience(patterns::parse_duration(&WAIT.require::<String>()?)?);
    let timed_out = || {
        Failure::assertion(format!("timed out: {what} still does not hold"))
            .help("if it needs longer, put @Timeout('2m') before the step's text")
    };
    clock::keep_trying(patience, || if holds()? { Ok(()) } else { Err(timed_out()) }).map_err(Failure::into_error)
}

/// Runs a step if a condition holds, and otherwise says that it did not.
pub fn only_if(inner: &InnerStep, holds: bool, condition: &str) -> Outcome {
    if holds {
        return inner.run();
    }
    log::info(&format!("`{condition}` does not hold, so the step did not run"));
    Ok(())
}
