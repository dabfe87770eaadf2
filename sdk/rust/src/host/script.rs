//! JavaScript, under the `script` grant. Scripts see the variables as global names.

use crate::bindings::stepwell::pack::script as host;
pub use crate::bindings::stepwell::pack::script::Program;
use crate::{Failure, Outcome, Result, Scope, Source, Value};

/// The value of a script's last statement: text for a string, `None` for `undefined`, and otherwise JSON.
pub fn evaluate(code: &str) -> Result<Option<Value>> {
    Program::new(code).evaluate()
}

/// Brings a variable up to date with what [`Program::execute`] changed inside its object.
pub fn refresh(name: &str) -> Outcome {
    host::refresh(name).map_err(Failure::from_host)
}

/// Calls one of the pack's `functions` once for each key in a scope, and gives every caller its result or failure.
pub fn once(scope: Scope, key: &str, function: &str, argument: impl Into<Value>) -> Result<Option<Value>> {
    host::once(scope, key, function, &argument.into()).map_err(Failure::from_host)
}

impl Program {
    pub fn new(code: impl Into<String>) -> Self {
        Self { code: code.into(), locals: Vec::new(), origin: None }
    }

    /// Adds a name that only this evaluation sees.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl Into<Source>) -> Self {
        self.locals.push((name.into(), value.into()));
        self
    }

    /// Names the file that the code came from, for messages.
    #[must_use]
    pub fn from_file(self, path: impl Into<String>) -> Self {
        Self { origin: Some(path.into()), ..self }
    }

    /// Runs the program without changing any variable.
    pub fn evaluate(&self) -> Result<Option<Value>> {
        host::evaluate(self).map_err(Failure::from_host)
    }

    /// Runs the program in the pack's context, where it can set variables and call the pack's `functions`.
    /// The one named `prelude` must give the code that prepares that context.
    pub fn execute(&self) -> Result<Option<Value>> {
        host::execute(self).map_err(Failure::from_host)
    }
}
