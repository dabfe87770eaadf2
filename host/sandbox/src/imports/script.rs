//! The `script` interface.

use stepwell_base::{Caller, Failure, Value};
use stepwell_capabilities::script::{Memos, Program, Scripts, Surroundings};
use stepwell_runner::{Binding, Call, Level, Scope};

use crate::bindings::{script, types};
use crate::convert;
use crate::host::Host;

type Answer = Result<Option<types::Value>, types::Failure>;

impl Host {
    #[allow(clippy::result_large_err, reason = "the WIT fixes the failure's type")]
    fn script(&mut self, work: impl FnOnce(&Scripts, &Reach<'_>) -> Result<Option<Value>, Failure>) -> Answer {
        self.attempt(|call| {
            Ok(work(&call.resource(Scope::Scenario), &Reach(call))?.as_ref().map(convert::value_to_guest))
        })
    }
}

impl script::Host for Host {
    fn evaluate(&mut self, program: script::Program) -> Answer {
        self.script(|scripts, reach| scripts.evaluate(reach, reach.program(program)?))
    }

    fn execute(&mut self, program: script::Program) -> Answer {
        self.script(|scripts, reach| scripts.execute(reach, reach.program(program)?))
    }

    fn refresh(&mut self, name: String) -> Result<(), types::Failure> {
        self.script(|scripts, reach| scripts.refresh(reach, &name).map(|()| None)).map(drop)
    }

    fn once(&mut self, scope: types::Scope, key: String, function: String, argument: types::Value) -> Answer {
        self.script(|scripts, reach| {
            let memos = reach.0.resource::<Memos>(convert::scope(scope));
            scripts.once(reach, &memos, key, &function, &convert::value(argument)?)
        })
    }
}

/// A script reaches exactly what the call that runs it does.
struct Reach<'a>(&'a Call);

impl Reach<'_> {
    fn program(&self, given: script::Program) -> Result<Program, Failure> {
        let local = |(name, source)| Ok((name, convert::source(self.0, source)?));
        let locals = given.locals.into_iter().map(local).collect::<Result<_, Failure>>()?;
        Ok(Program { code: given.code, locals, origin: given.origin })
    }
}

impl Surroundings for Reach<'_> {
    fn caller(&self) -> &Caller {
        self.0.caller()
    }

    fn peek(&self, name: &str) -> Option<Value> {
        self.0.peek_variable(name)
    }

    fn variable(&self, name: &str) -> Result<Option<Value>, Failure> {
        self.0.variable(name)
    }

    fn names(&self) -> Vec<String> {
        self.0.variable_names()
    }

    fn set(&self, name: &str, value: Value) -> Result<(), Failure> {
        self.0.set_variable(name, value, Binding { scope: Scope::Scenario, secret: false })
    }

    fn call(&self, function: &str, argument: &Value) -> Result<Option<Value>, Failure> {
        self.0.call_function(function, argument)
    }

    fn draw(&self) -> u64 {
        self.0.draw()
    }

    fn log(&self, line: String) -> Result<(), Failure> {
        self.0.log(Level::Info, line)
    }
}
