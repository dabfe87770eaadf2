//! JavaScript on Boa, in worker processes of this binary.
//!
//! Boa cannot be interrupted inside a regular expression or a built-in, and aborts when it runs out of stack or
//! memory. Only a process can be stopped in all those cases. Workers serve one scenario after another, and keep their
//! prelude and compiled code.

mod context;
mod loans;
mod process;
mod source;
mod turn;
mod wire;
mod worker;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use stepwell_base::{Access, Authority, Caller, Deadline, Failure, Value};

use context::{Context, Kind};
use turn::Turn;
pub use worker::{WORKER_ARGUMENT, serve};

/// What a script can reach, with the authority of the pack that runs it.
pub trait Surroundings {
    fn caller(&self) -> &Caller;

    /// A variable's value, if it can be had without computing anything.
    fn peek(&self, name: &str) -> Option<Value>;

    fn variable(&self, name: &str) -> Result<Option<Value>, Failure>;

    fn names(&self) -> Vec<String>;

    fn set(&self, name: &str, value: Value) -> Result<(), Failure>;

    /// Calls a function of the pack.
    fn call(&self, function: &str, argument: &Value) -> Result<Option<Value>, Failure>;

    /// The seed of `Math.random`.
    fn draw(&self) -> u64;

    fn log(&self, line: String) -> Result<(), Failure>;
}

#[derive(Default)]
pub struct Program {
    pub code: String,
    pub locals: Vec<(String, Value)>,
    pub origin: Option<String>,
}

/// The contexts of one scenario. Of two of one kind, the later is in use.
#[derive(Default)]
pub struct Scripts(Mutex<Vec<Arc<Context>>>);

/// The results of [`Scripts::once`] in one scope.
#[derive(Default)]
pub struct Memos(Mutex<HashMap<(Kind, String), Arc<Memo>>>);

#[derive(Default)]
struct Memo {
    turn: Turn,
    result: OnceLock<Result<Option<Value>, Failure>>,
    /// Where the result's closures live.
    contexts: OnceLock<Vec<Arc<Context>>>,
}

impl Scripts {
    /// Runs a program that changes no variable.
    pub fn evaluate(&self, around: &dyn Surroundings, program: Program) -> Result<Option<Value>, Failure> {
        self.context(Kind::of(around, false)?).run(self, around, program)
    }

    /// Runs a program that may set variables and call its pack.
    pub fn execute(&self, around: &dyn Surroundings, program: Program) -> Result<Option<Value>, Failure> {
        self.context(Kind::of(around, true)?).run(self, around, program)
    }

    /// Brings a variable up to date with what scripts changed inside its object.
    pub fn refresh(&self, around: &dyn Surroundings, name: &str) -> Result<(), Failure> {
        self.existing(&Kind::of(around, true)?).map_or(Ok(()), |context| context.refresh(self, around, name))
    }

    /// Calls a function of the pack, in a context of its own, unless `memos` has its result.
    pub fn once(
        &self,
        around: &dyn Surroundings,
        memos: &Memos,
        key: String,
        function: &str,
        argument: &Value,
    ) -> Result<Option<Value>, Failure> {
        let kind = Kind::of(around, true)?;
        let memo = lock(&memos.0).entry((kind.clone(), key.clone())).or_default().clone();
        let turn = memo.turn.take(&around.caller().deadline)?;
        if let Some(result) = memo.result.get() {
            return result.clone();
        }
        if turn.is_nested() {
            return Err(Failure::error(format!("\"{key}\" is to run only once, but needs its own result")));
        }
        self.refresh_all(around)?;
        let context = Context::new(kind);
        lock(&self.0).push(context.clone());
        let result = around.call(function, argument);
        let mut contexts = lock(&self.0).clone();
        lock(&self.0).retain(|other| !Arc::ptr_eq(other, &context));
        contexts.retain(|context| result.iter().flatten().any(|value| context.is_needed_by(value)));
        memo.contexts.get_or_init(|| contexts);
        memo.result.get_or_init(|| result).clone()
    }

    /// Makes the variables fit to be read by another context.
    fn refresh_all(&self, around: &dyn Surroundings) -> Result<(), Failure> {
        around.names().iter().try_for_each(|name| self.refresh(around, name))
    }

    fn existing(&self, kind: &Kind) -> Option<Arc<Context>> {
        lock(&self.0).iter().rfind(|context| context.kind == *kind).cloned()
    }

    fn context(&self, kind: Kind) -> Arc<Context> {
        self.existing(&kind).unwrap_or_else(|| {
            let context = Context::new(kind);
            lock(&self.0).push(context.clone());
            context
        })
    }
}

impl Kind {
    fn of(around: &dyn Surroundings, is_live: bool) -> Result<Self, Failure> {
        let authority = &around.caller().authority;
        authority.check(&Access::Script)?;
        Ok(Self { packs: authority.chain().map(|grants| grants.pack.clone()).collect(), is_live })
    }
}

/// Whether an expression is true of a record, whose fields it sees as global strings.
pub fn holds(deadline: &Deadline, expression: &str, record: &[(String, String)]) -> Result<bool, Failure> {
    let around = Nothing(Caller { authority: Authority::default(), deadline: deadline.clone() });
    let locals = record.iter().map(|(name, text)| (name.clone(), Value::text(text))).collect();
    let program = Program { code: expression.to_owned(), locals, origin: None };
    let result = Scripts::default().evaluate(&around, program)?;
    let shown = result.as_ref().map_or("undefined".into(), Value::as_text);
    shown.parse().map_err(|_| Failure::error(format!("`{expression}` must be true or false, but is {shown}")))
}

/// Surroundings with no variables and no pack.
struct Nothing(Caller);

impl Surroundings for Nothing {
    fn caller(&self) -> &Caller {
        &self.0
    }

    fn peek(&self, _: &str) -> Option<Value> {
        None
    }

    fn variable(&self, _: &str) -> Result<Option<Value>, Failure> {
        Ok(None)
    }

    fn names(&self) -> Vec<String> {
        Vec::new()
    }

    fn set(&self, name: &str, _: Value) -> Result<(), Failure> {
        Err(Failure::error(format!("cannot set \"{name}\" outside a scenario")))
    }

    fn call(&self, function: &str, _: &Value) -> Result<Option<Value>, Failure> {
        Err(Failure::error(format!("cannot call \"{function}\" outside a scenario")))
    }

    fn draw(&self) -> u64 {
        fastrand::u64(..)
    }

    fn log(&self, _: String) -> Result<(), Failure> {
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
