//! One call into a pack, and all that the pack may ask of the runner during it.

mod service;
mod steering;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use stepwell_base::{Access, Caller, Failure, FailureKind, Value};
use stepwell_syntax::{DocString, Location, Step, Table};

pub use service::{Detached, Service};

use super::Level;
use super::built_in::ERRORS;
use super::context::Context;
use super::names::check_setting;
use super::session::Session;
use super::step::Written;
use crate::events::{Attachment, Problem};
use crate::pack::{Instance, Moment};
use crate::state::{Lazy, Store, Variable, environment};
use crate::{ActivePack, Binding, Scope};

/// How deep calls into packs may nest. Each level holds an instance and part of the job's stack.
const MAX_CALLS: usize = 48;

/// Cheap to clone. The sandbox keeps one for as long as the call lasts.
#[derive(Clone)]
pub struct Call(Rc<Inner>);

struct Inner {
    session: Rc<Session>,
    pack: Arc<ActivePack>,
    caller: Caller,
    /// For what the pack does itself.
    own: Context,
    /// For the inner steps, which are the work of whoever wrote the wrapper.
    author: Context,
    location: Option<Location>,
    inner_steps: Vec<Written>,
    /// Whether `@Eager` or `@Lazy` asks for a lazy value to be computed now, or once.
    is_eager: bool,
    is_once: bool,
    /// How many failures were noted before the call.
    failures_before: usize,
    /// A failure that the pack cannot make go away by ignoring it.
    fatal: RefCell<Option<Failure>>,
}

impl Call {
    pub(super) fn new(session: &Rc<Session>, pack: &Arc<ActivePack>, context: &Context) -> Self {
        Self::for_step(session, pack, context, None, Vec::new())
    }

    pub(super) fn for_step(
        session: &Rc<Session>,
        pack: &Arc<ActivePack>,
        context: &Context,
        step: Option<&Written>,
        inner_steps: Vec<Written>,
    ) -> Self {
        let caller =
            Caller { authority: context.authority.through(pack.grants()), deadline: session.deadline(context) };
        let author = Context { deadline: Some(caller.deadline.clone()), calls: context.calls + 1, ..context.clone() };
        let own = Context { authority: caller.authority.clone(), keyword: None, ..author.clone() };
        let [is_eager, is_once] = ["Eager", "Lazy"].map(|name| step.is_some_and(|step| step.annotations.has(name)));
        let (location, failures_before) = (step.map(|step| step.location.clone()), session.progress.borrow().mark());
        let (session, pack, fatal) = (session.clone(), pack.clone(), RefCell::default());
        Self(Rc::new(Inner {
            session,
            pack,
            caller,
            own,
            author,
            location,
            inner_steps,
            is_eager,
            is_once,
            failures_before,
            fatal,
        }))
    }

    pub(super) fn enter<T>(&self, work: impl FnOnce(&mut dyn Instance) -> Result<T, Failure>) -> Result<T, Failure> {
        let deadline = &self.0.caller.deadline;
        deadline.check()?;
        if self.0.own.calls > MAX_CALLS {
            let endless = Failure::error(format!("steps and lazy variables are nested more than {MAX_CALLS} deep"));
            return Err(endless.help("look for one that is defined in terms of itself"));
        }
        let Inner { session, pack, .. } = &*self.0;
        if pack.manifest().moments.contains(&Moment::ScenarioEnd) && !session.called.borrow().contains(&pack.name) {
            session.called.borrow_mut().push(pack.name.clone());
        }
        let outcome = session.job.instances.with(self, work)?;
        deadline.check()?;
        self.0.fatal.take().map_or(Ok(outcome), Err)
    }

    pub fn pack(&self) -> &Arc<ActivePack> {
        &self.0.pack
    }

    /// The authority and the deadline, for capabilities.
    pub fn caller(&self) -> &Caller {
        &self.0.caller
    }

    /// The scope's one resource of this type, made on first use and dropped when the scope ends.
    pub fn resource<T: Default + Send + Sync + 'static>(&self, scope: Scope) -> Arc<T> {
        self.0.session.store(scope).resource()
    }

    /// A resource that ends with the running scenario, whatever state scenarios share. Outside one, there is none.
    pub fn passing<T: Default + Send + Sync + 'static>(&self) -> Option<Arc<T>> {
        Some(self.0.session.progress.borrow().scenario.as_ref()?.own.resource())
    }

    /// Like a resource of the scenario, for a type that cannot leave its thread.
    pub fn local<T: Default + 'static>(&self) -> Rc<T> {
        self.0.session.local()
    }

    /// The next random number of the running scenario, or else of the hooks of this scope.
    pub fn draw(&self) -> u64 {
        let (session, sequence) = (&self.0.session, self.passing().unwrap_or_else(|| self.resource(Scope::Scenario)));
        let (feature, progress) = (&session.feature, session.progress.borrow());
        let path = &feature.document.source.path;
        let file = (path.strip_prefix(".").unwrap_or(path), &feature.variation.name, &feature.input);
        let scenario = progress.scenario.as_ref().map(|running| (running.case, &running.example));
        session.run().chance.draw(&sequence, (file, scenario))
    }

    pub fn variable(&self, name: &str) -> Result<Option<Value>, Failure> {
        self.0.session.read(name, &self.0.own)
    }

    /// A variable's value, if the caller may see it and nothing needs computing.
    pub fn peek_variable(&self, name: &str) -> Option<Value> {
        let Inner { session, own, .. } = &*self.0;
        let Variable::Value(value) = session.bound(name, own)? else { return None };
        session.guard(&value, own).is_ok().then_some(value)
    }

    /// Calls a function of the same pack, in a spare instance, as part of the same step.
    pub fn call_function(&self, function: &str, argument: &Value) -> Result<Option<Value>, Failure> {
        let Inner { session, pack, own, location, .. } = &*self.0;
        let step = location.clone().map(|location| Written::made_up(Step::default(), location));
        let call = Self::for_step(session, pack, own, step.as_ref(), Vec::new());
        call.enter(|instance| instance.call(&call, function, argument)).map_err(|failure| self.risen(failure))
    }

    /// A variable that must exist.
    pub fn required_variable(&self, name: &str) -> Result<Value, Failure> {
        self.variable(name)?.ok_or_else(|| self.0.session.unknown(name, &self.0.own))
    }

    pub fn is_set(&self, name: &str) -> Result<bool, Failure> {
        let Inner { session, own, .. } = &*self.0;
        Ok(session.bound(name, own).is_some() || session.unbound(name, own)?.is_some())
    }

    pub fn set_variable(&self, name: &str, value: Value, binding: Binding) -> Result<(), Failure> {
        if binding.secret || self.0.own.is_masked {
            self.mask(&value.as_text())?;
        }
        self.bind(name, Some(Variable::Value(value)), binding.scope)
    }

    pub fn set_lazy(
        &self,
        name: &str,
        function: String,
        argument: Value,
        once: bool,
        binding: Binding,
    ) -> Result<(), Failure> {
        let (pack, authority) = (self.0.pack.clone(), self.0.caller.authority.clone());
        let (kept, secret) = ((once || self.0.is_once).then(OnceLock::new), binding.secret || self.0.own.is_masked);
        let lazy = Lazy { pack, function, argument, authority, kept, secret };
        if self.0.is_eager {
            let value = self.0.session.compute(name, &lazy, &self.0.own)?;
            return self.bind(name, value.map(Variable::Value), binding.scope);
        }
        self.bind(name, Some(Variable::Lazy(Arc::new(lazy))), binding.scope)
    }

    pub fn unset_variable(&self, name: &str) -> Result<(), Failure> {
        if name == ERRORS {
            self.0.session.claim(name, &self.0.own)?;
            self.0.session.progress.borrow_mut().reset_accumulated();
            return Ok(());
        }
        self.bind(name, None, Scope::Run)
    }

    /// The latest binding wins, so narrower ones go.
    fn bind(&self, name: &str, variable: Option<Variable>, scope: Scope) -> Result<(), Failure> {
        let session = &self.0.session;
        session.check_writable(name)?;
        let binder = session.claim(name, &self.0.own)?;
        if let Some(local) = self.0.own.local(name) {
            local.variable.replace(variable.clone());
        }
        let mut narrower = Scope::ALL.into_iter().filter(|other| *other < scope);
        narrower.try_for_each(|other| session.store(other).set_variable(name, None, None))?;
        session.store(scope).set_variable(name, variable, binder)
    }

    pub fn variable_names(&self) -> Vec<String> {
        let mut names = self.0.session.variable_names();
        names.extend(self.0.own.locals.iter().map(|local| local.name.clone()));
        names.sort();
        names.dedup();
        names
    }

    pub fn interpolate(&self, text: &str) -> Result<String, Failure> {
        self.0.session.interpolate(text, &self.0.own)
    }

    pub fn mask(&self, secret: &str) -> Result<(), Failure> {
        self.0.session.run().secrets.add(secret)
    }

    /// Masks the secrets in a text that is bound for a report of the pack's own.
    pub fn hide_secrets(&self, text: &mut String) {
        self.0.session.run().secrets.mask(text);
    }

    /// Masks secrets in what is shown outside the reports, from any thread.
    pub fn masker(&self) -> impl Fn(&mut String) + Send + 'static {
        let run = self.0.session.job.run.clone();
        move |text| run.secrets.mask(text)
    }

    /// What a hook of the feature or the run stored is each scenario's starting point.
    pub fn state(&self, scope: Scope, key: &str) -> Option<Vec<u8>> {
        let key = self.state_key(scope, key);
        self.0.session.stores(scope).find_map(|store| store.state(&key))?
    }

    pub fn set_state(&self, scope: Scope, key: &str, bytes: Option<Vec<u8>>) -> Result<(), Failure> {
        self.0.session.store(scope).set_state(&self.state_key(scope, key), bytes)
    }

    /// A stranger that runs this pack's steps gets a state of its own, unless it is to share.
    fn state_key(&self, scope: Scope, key: &str) -> String {
        let mut whole = String::with_capacity(self.0.pack.name.len() + key.len() + 3);
        whole.push_str(&self.0.pack.name);
        whole.extend(self.0.own.outsiders().flat_map(|grants| ["<", &grants.pack]));
        whole.extend(['/', char::from(b'0' + scope as u8), '/']);
        whole + key
    }

    pub fn setting(&self, name: &str) -> Result<Option<String>, Failure> {
        let Inner { session, own, .. } = &*self.0;
        check_setting(name, own)?;
        let value = session.setting(name)?;
        value.iter().try_for_each(|value| session.guard(&Value::text(value), own))?;
        Ok(value)
    }

    pub fn settings_with_prefix(&self, prefix: &str) -> Result<Vec<(String, String)>, Failure> {
        let session = &self.0.session;
        let configured = session.feature.settings.iter().map(|(name, _)| name).filter(|name| name.starts_with(prefix));
        let mut names: Vec<String> = session.stores(Scope::Scenario).flat_map(Store::setting_names).collect();
        names.retain(|name| name.starts_with(prefix));
        names.extend(configured.cloned());
        names.sort();
        names.dedup();
        names.into_iter().filter_map(|name| Some(self.setting(&name).transpose()?.map(|value| (name, value)))).collect()
    }

    pub fn set_setting(&self, name: &str, value: Option<String>) -> Result<(), Failure> {
        check_setting(name, &self.0.own)?;
        self.0.own.check_setting_change(name)?;
        self.0.session.store(Scope::Scenario).set_setting(name, value)
    }

    pub fn environment(&self, name: &str) -> Result<Option<String>, Failure> {
        self.0.caller.authority.check(&Access::Env(name))?;
        Ok(environment(name))
    }

    pub fn run_inner(&self, index: usize, parameters: Vec<(String, String)>) -> Result<(), Failure> {
        let inner =
            self.0.inner_steps.get(index).ok_or_else(|| Failure::error(format!("there is no inner step {index}")))?;
        let mut context = self.0.author.clone();
        for (name, value) in parameters {
            let binder = self.0.session.claim(&name, &self.0.own)?;
            context.add_local(name, value, binder);
        }
        self.run_nested(inner.clone(), &context)
    }

    pub fn run_step(&self, text: String, doc_string: Option<DocString>, table: Option<Table>) -> Result<(), Failure> {
        let location = self.0.location.clone().unwrap_or_else(|| self.0.session.feature.location());
        let step =
            Step { position: location.position, keyword: "* ".into(), text, doc_string, table, ..Step::default() };
        self.run_nested(Written::made_up(step, location), &self.0.own)
    }

    fn run_nested(&self, written: Written, context: &Context) -> Result<(), Failure> {
        self.0.session.run_within(written, context).map_err(|failure| self.risen(failure))
    }

    /// The failure of a step within this call, as the pack may see it.
    fn risen(&self, mut failure: Failure) -> Failure {
        let session = &self.0.session;
        if matches!(failure.kind, FailureKind::Undefined | FailureKind::Ambiguous | FailureKind::Trapped) {
            self.0.fatal.replace(Some(failure.clone()));
        }
        session.censor(failure.texts_mut(), &self.0.own);
        failure
    }

    pub fn may_go_on(&self) -> bool {
        self.0.session.progress.borrow().may_go_on
    }

    pub fn forget_attempts(&self) {
        self.0.session.progress.borrow_mut().forget(self.0.failures_before);
        if let Some(entry) = self.0.session.journal.borrow_mut().current() {
            entry.children.clear();
            entry.log.clear();
        }
    }

    /// The pack's own output. Fails once the step has written too much.
    pub fn log(&self, level: Level, message: String) -> Result<(), Failure> {
        self.0.session.journal.borrow_mut().charge(&message)?;
        if level == Level::Warning {
            let problem = Problem { failure: Failure::error(message.clone()), location: self.0.location.clone() };
            self.0.session.run().warn_once(problem);
        }
        self.note(message);
        Ok(())
    }

    /// What a capability did for the step, for its log.
    pub fn note(&self, message: String) {
        self.0.session.journal.borrow_mut().log(message);
    }

    pub fn attach(&self, attachment: Attachment) -> Result<(), Failure> {
        self.0.session.journal.borrow_mut().attach(attachment)
    }
}
