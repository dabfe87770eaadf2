//! Reads a name: from parameters, variables, packs that compute it, settings or the environment.

use std::rc::Rc;

use stepwell_base::{Access, Failure, Value};

use super::Call;
use super::session::{Context, Session};
use crate::Scope;
use crate::state::{ENVIRONMENT_PREFIX, Lazy, Placeholder, Variable, environment, substitute, unknown};

/// What to do about a placeholder whose value is not simply at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Leave it as written, and run no pack.
    Peek,
    /// Compute it, and fail if it is unknown.
    Insist,
}

impl Session {
    /// A name's value, for a reader with the context's authority.
    pub(super) fn read(self: &Rc<Self>, name: &str, context: &Context) -> Result<Option<Value>, Failure> {
        let value = match self.bound(name, context) {
            Some(Variable::Value(value)) => Some(value),
            Some(Variable::Lazy(lazy)) => self.compute(name, &lazy, context)?,
            None => self.unbound(name, context)?,
        };
        value.iter().try_for_each(|value| self.guard(value, context))?;
        Ok(value)
    }

    pub(super) fn bound(&self, name: &str, context: &Context) -> Option<Variable> {
        let parameter = context.parameters.iter().rfind(|(parameter, _)| parameter == name);
        let parameter = parameter.map(|(_, value)| Variable::Value(value.clone()));
        parameter.or_else(|| Scope::ALL.into_iter().find_map(|scope| self.store(scope).variable(name)))
    }

    pub(super) fn unbound(self: &Rc<Self>, name: &str, context: &Context) -> Result<Option<Value>, Failure> {
        for pack in self.feature.vocabulary.packs() {
            if pack.manifest().resolves.iter().any(|prefix| name.starts_with(prefix)) {
                let call = Call::new(self, pack, context);
                if let Some(value) = call.enter(|instance| instance.call(&call, "resolve", &Value::text(name)))? {
                    return Ok(Some(value));
                }
            }
        }
        if let Some(value) = self.setting(name)? {
            check_setting(name, context)?;
            return Ok(Some(Value::text(value)));
        }
        let Some(name) = name.strip_prefix(ENVIRONMENT_PREFIX) else { return Ok(None) };
        context.authority.check(&Access::Env(name))?;
        Ok(environment(name).map(Value::text))
    }

    fn compute(self: &Rc<Self>, name: &str, lazy: &Lazy, reader: &Context) -> Result<Option<Value>, Failure> {
        if let Some(value) = lazy.kept.as_ref().and_then(|kept| kept.get()) {
            return Ok(Some(value.clone()));
        }
        let call = Call::new(self, &lazy.pack, &Context { authority: lazy.authority.clone(), ..reader.clone() });
        let value = call.enter(|instance| instance.call(&call, &lazy.function, &lazy.argument)).map_err(|failure| {
            let note = format!("while computing \"{name}\"");
            if failure.notes.contains(&note) { failure } else { failure.note(note) }
        })?;
        let Some(value) = value else { return Ok(None) };
        if lazy.secret {
            self.run().secrets.add(&value.as_text())?;
        }
        Ok(Some(lazy.kept.as_ref().map_or(&value, |kept| kept.get_or_init(|| value.clone())).clone()))
    }

    /// Refuses a value that holds a secret to a reader who may not see secrets.
    pub(super) fn guard(&self, value: &Value, context: &Context) -> Result<(), Failure> {
        let secrets = &self.run().secrets;
        if secrets.is_empty() {
            return Ok(());
        }
        let allowed = context.authority.check(&Access::Secrets);
        allowed.or_else(|denied| if secrets.occur_in(&value.as_bytes()) { Err(denied) } else { Ok(()) })
    }

    /// A setting as changed by a step, or as configured, or its declared default.
    pub(super) fn setting(&self, name: &str) -> Result<Option<String>, Failure> {
        if let Some(changed) = self.store(Scope::Scenario).setting(name) {
            return Ok(Some(changed));
        }
        let mut declared = self.feature.vocabulary.packs().iter().flat_map(|pack| &pack.manifest().settings);
        let default = || declared.find(|declared| declared.name == name)?.default.clone();
        Ok(self.feature.settings.value(name)?.or_else(default))
    }

    /// What stands for a placeholder.
    pub(super) fn fill(
        self: &Rc<Self>,
        placeholder: &Placeholder<'_>,
        effort: Effort,
        context: &Context,
    ) -> Result<Option<String>, Failure> {
        let name = placeholder.name;
        if effort == Effort::Peek && !matches!(self.bound(name, context), Some(Variable::Value(_))) {
            return Ok(None);
        }
        match (self.read(name, context)?, placeholder.fallback) {
            (Some(value), _) => Ok(Some(value.as_text().into_owned())),
            (None, Some(fallback)) => Ok(Some(fallback.to_owned())),
            (None, None) if placeholder.in_backticks => Ok(None),
            (None, None) => Err(self.unknown(name, context)),
        }
    }

    pub(super) fn interpolate(self: &Rc<Self>, text: &str, context: &Context) -> Result<String, Failure> {
        substitute(text, &mut |placeholder| self.fill(placeholder, Effort::Insist, context)).map(|out| out.text)
    }

    pub(super) fn variable_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Scope::ALL.iter().flat_map(|scope| self.store(*scope).variable_names()).collect();
        names.sort();
        names.dedup();
        names
    }

    pub(super) fn unknown(&self, name: &str, context: &Context) -> Failure {
        let parameters = context.parameters.iter().map(|(name, _)| name.clone());
        let settings = self.feature.settings.iter().map(|(name, _)| name.clone());
        unknown(name, parameters.chain(self.variable_names()).chain(settings))
    }
}

/// A pack may use the settings that bear its name. Any other needs a grant.
pub(super) fn check_setting(name: &str, context: &Context) -> Result<(), Failure> {
    let prefix = name.split_once('.').map(|(prefix, _)| prefix);
    let is_own = context.authority.chain().next().is_some_and(|innermost| prefix == Some(&innermost.pack));
    if is_own { Ok(()) } else { context.authority.check(&Access::Setting(name)) }
}
