//! What a step inherits from the steps that it runs within.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::SystemTime;

use stepwell_base::{Authority, Cancel, Deadline, Value};
use stepwell_syntax::KeywordKind;
use stepwell_syntax::spec::Wording;

use super::strangers::Handed;
use crate::definitions::{DataTable, Layers, Macro};
use crate::rules::Assertions;
use crate::state::Variable;

#[derive(Clone, Default)]
pub(super) struct Context {
    pub authority: Authority,
    /// Set once a stranger's step has begun.
    pub handed: Option<Rc<Handed>>,
    /// The innermost macro that is running.
    pub frame: Option<Rc<Frame>>,
    /// The table of the innermost macro that took one.
    pub table: Option<Rc<DataTable>>,
    /// Loop items and records, which only this part of the call chain sees. The strongest is last.
    pub locals: Rc<Vec<Rc<Local>>>,
    /// Set once a pack's step has begun: all that it runs shares its time.
    pub deadline: Option<Deadline>,
    /// For a step of a feature's own scenario, what its keyword counts as.
    pub keyword: Option<KeywordKind>,
    /// As an annotation chose.
    pub assertions: Option<Assertions>,
    /// Whether all that is bound is secret.
    pub is_masked: bool,
    pub is_synchronized: bool,
    pub is_teardown: bool,
    /// How many calls into packs are in progress.
    pub calls: usize,
    /// Set within a step that was typed at a prompt.
    pub typed: Option<Rc<Typed>>,
    /// Whether it serves a request, on a thread that no debugger watches.
    pub is_service: bool,
}

pub(super) struct Typed {
    /// Ends this step, in place of the run's interrupt.
    pub cancel: Cancel,
    pub macros: Layers,
}

/// One call of a macro.
pub(super) struct Frame {
    pub definition: Arc<Macro>,
    /// One for each of its parameters.
    pub arguments: Vec<Value>,
    /// For a concept that a spec calls, the arguments as they were given, since one may be a table.
    pub given: Option<Arc<Wording>>,
    pub caller: Option<Rc<Frame>>,
    pub started: SystemTime,
    /// How many failures were noted before it began.
    pub failures_before: usize,
}

pub(super) struct Local {
    pub name: String,
    /// `None` once a step has unbound it.
    pub variable: RefCell<Option<Variable>>,
    /// The stranger that owns it, if one does.
    pub binder: Option<Arc<str>>,
}

impl Context {
    /// Teardown has time of its own, and goes on after an interrupt.
    pub fn for_teardown(&self) -> Self {
        Self { is_teardown: true, deadline: None, ..self.clone() }
    }

    pub fn with_locals(&self, locals: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut context = self.clone();
        for (name, value) in locals {
            context.add_local(name, value, None);
        }
        context
    }

    pub fn add_local(&mut self, name: String, value: String, binder: Option<Arc<str>>) {
        let variable = RefCell::new(Some(Variable::Value(Value::text(value))));
        Rc::make_mut(&mut self.locals).push(Rc::new(Local { name, variable, binder }));
    }

    /// The macros that are running, innermost first.
    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(self.frame.as_deref(), |frame| frame.caller.as_deref())
    }

    pub fn is_running(&self, definition: &Arc<Macro>) -> bool {
        self.frames().any(|frame| Arc::ptr_eq(&frame.definition, definition))
    }

    pub fn local(&self, name: &str) -> Option<&Local> {
        self.locals.iter().rfind(|local| local.name == name).map(|local| &**local)
    }

    /// A parameter of the innermost macro, or a local.
    pub fn variable(&self, name: &str) -> Option<Variable> {
        let parameter = self.frame.as_ref().and_then(|frame| {
            frame.arguments.get(frame.definition.parameters.iter().position(|parameter| parameter == name)?)
        });
        parameter.cloned().map(Variable::Value).or_else(|| self.local(name)?.variable.borrow().clone())
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let parameters = self.frame.iter().flat_map(|frame| &frame.definition.parameters);
        parameters.chain(self.locals.iter().map(|local| &local.name)).cloned()
    }
}
