//! Variables, which all packs share.

use std::time::Duration;

use crate::bindings::stepwell::pack::variables as host;
pub use crate::bindings::stepwell::pack::variables::{Binding, Kind};
use crate::{Failure, Invocation, Outcome, Result, Scope, Source, Value, clock};

/// Reads a variable, computing it if it is lazy.
pub fn get(name: &str) -> Result<Option<Value>> {
    host::get(name).map_err(Failure::from_host)
}

/// Reads a variable, unless it is lazy or holds a secret that the pack may not see.
pub fn peek(name: &str) -> Option<Value> {
    host::peek(name)
}

/// Reads a variable that must be defined.
pub fn require(name: &str) -> Result<Value> {
    get(name)?.ok_or_else(|| {
        let failure = Failure::error(format!("\"{name}\" is not defined"));
        match names() {
            names if names.is_empty() => failure,
            names => failure.note(format!("defined here: {}", names.join(", "))),
        }
    })
}

/// Reads a variable that must be defined, as text.
pub fn text(name: &str) -> Result<String> {
    require(name)?.into_text().map_err(|failure| failure.context(format_args!("cannot read \"{name}\"")))
}

/// Whether a name is bound, without computing a lazy value.
pub fn is_set(name: &str) -> Result<bool> {
    host::is_set(name).map_err(Failure::from_host)
}

/// Binds a name until the scenario ends. [`Binding`] offers other scopes, secrets and lazy values.
pub fn set(name: &str, value: impl Into<Source>) -> Outcome {
    Binding::SCENARIO.set(name, value)
}

/// Says that the value being computed may change by itself, so that a check of it is worth repeating for this long.
pub fn mark_live(patience: Duration) {
    host::mark_live(patience.as_millis().try_into().unwrap_or(u64::MAX));
}

/// Runs a check of variables: once, or, if it read a [live](mark_live) one, until it holds or the time is up.
pub fn eventually(step: &Invocation, mut check: impl FnMut() -> Outcome) -> Outcome {
    let started = clock::monotonic();
    host::take_patience();
    let Err(failure) = check() else { return Ok(()) };
    let Some(patience) = host::take_patience() else { return Err(failure) };
    let patience = step.patience(Duration::from_millis(patience).saturating_sub(clock::monotonic() - started));
    clock::retry_after(failure, started, patience, check)
}

/// Which case of [`Value`] a variable holds, without its content.
pub fn kind(name: &str) -> Result<Option<Kind>> {
    host::kind_of(name).map_err(Failure::from_host)
}

/// Binds a name to the content of a variable, which stays in the host. False if it is to be JSON, and is not.
pub fn copy_as(name: &str, original: &str, kind: Kind) -> Result<bool> {
    host::copy_as(name, original, kind).map_err(Failure::from_host)
}

pub fn unset(name: &str) -> Outcome {
    host::unset(name).map_err(Failure::from_host)
}

/// The names bound in the scenario, the feature and the run, sorted.
pub fn names() -> Vec<String> {
    host::names()
}

/// Replaces every `${name}` in a text. An unknown name is a failure.
pub fn interpolate(text: &str) -> Result<String> {
    host::interpolate(text).map_err(Failure::from_host)
}

/// Masks a text in every report from this scenario on.
pub fn mask(secret: &str) -> Outcome {
    host::mask(secret).map_err(Failure::from_host)
}

impl Binding {
    pub const SCENARIO: Self = Self { scope: Scope::Scenario, secret: false };
    pub const FEATURE: Self = Self { scope: Scope::Feature, secret: false };
    pub const RUN: Self = Self { scope: Scope::Run, secret: false };

    /// Masks the value in every report.
    #[must_use]
    pub const fn secret(self) -> Self {
        Self { secret: true, ..self }
    }

    pub fn set(self, name: &str, value: impl Into<Source>) -> Outcome {
        host::set(name, &value.into(), self).map_err(Failure::from_host)
    }

    /// Binds a name to one of the pack's `functions`, which is called with `argument` on every read.
    pub fn set_lazy(self, name: &str, function: &str, argument: impl Into<Value>) -> Outcome {
        host::set_lazy(name, function, &argument.into(), false, self).map_err(Failure::from_host)
    }

    /// Like [`set_lazy`](Self::set_lazy), but keeps the value of the first read.
    pub fn set_lazy_once(self, name: &str, function: &str, argument: impl Into<Value>) -> Outcome {
        host::set_lazy(name, function, &argument.into(), true, self).map_err(Failure::from_host)
    }
}
