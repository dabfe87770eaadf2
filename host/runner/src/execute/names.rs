//! Reads a name: from parameters, variables, packs that compute it, settings or the environment.

use std::rc::Rc;

use stepwell_base::{Access, Failure, Value};

use super::Call;
use super::context::Context;
use super::session::Session;
use crate::Scope;
use crate::definitions::Macro;
use crate::rules::PREFIX;
use crate::state::{ENVIRONMENT_PREFIX, Lazy, Placeholder, Store, Variable, environment, substitute, unknown};

/// What to do about a placeholder whose value is not simply at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Replace only a macro's parameters.
    Parameters,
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
        // A stranger may have bound a name for the run before the feature that gives it a meaning began.
        let stored = || {
            let (variable, binder) = self.stores(Scope::Scenario).find_map(|store| store.variable(name))?;
            let is_configured = |binder: &str| {
                self.feature.settings.get(name).is_some() && name.split_once('.').is_none_or(|(own, _)| own != binder)
            };
            (!binder.as_deref().is_some_and(is_configured)).then_some(variable)
        };
        let given = || context.table.as_ref().and_then(|table| table.cell(name)).map(Value::text);
        let implied = || given().or_else(|| self.built_in(name, context)).map(Variable::Value);
        context.variable(name).or_else(stored).or_else(implied)
    }

    /// Strangers are asked last, so that they cannot answer for a setting or the environment.
    pub(super) fn unbound(self: &Rc<Self>, name: &str, context: &Context) -> Result<Option<Value>, Failure> {
        if let Some(value) = self.resolved(name, false, context)? {
            return Ok(Some(value));
        }
        if let Some(value) = self.setting(name)? {
            check_setting(name, context)?;
            return Ok(Some(Value::text(value)));
        }
        let Some(name) = name.strip_prefix(ENVIRONMENT_PREFIX) else { return self.resolved(name, true, context) };
        context.authority.check(&Access::Env(name))?;
        Ok(environment(name).map(Value::text))
    }

    fn resolved(self: &Rc<Self>, name: &str, by_stranger: bool, context: &Context) -> Result<Option<Value>, Failure> {
        for pack in self.feature.vocabulary.packs().iter().filter(|pack| pack.grants().is_stranger == by_stranger) {
            if pack.manifest().resolves.iter().any(|prefix| name.starts_with(prefix)) {
                let call = Call::new(self, pack, context);
                if let Some(value) = call.enter(|instance| instance.call(&call, "resolve", &Value::text(name)))? {
                    return Ok(Some(value));
                }
            }
        }
        Ok(None)
    }

    pub(super) fn compute(
        self: &Rc<Self>,
        name: &str,
        lazy: &Lazy,
        reader: &Context,
    ) -> Result<Option<Value>, Failure> {
        if let Some(value) = lazy.kept.as_ref().and_then(|kept| kept.get()) {
            return Ok(Some(value.clone()));
        }
        let call = Call::new(self, &lazy.pack, &Context { authority: lazy.authority.clone(), ..reader.clone() });
        let value =
            call.enter(|instance| instance.call(&call, &lazy.function, &lazy.argument)).map_err(|mut failure| {
                self.censor(failure.texts_mut(), reader);
                let note = format!("while computing \"{name}\"");
                if failure.notes.contains(&note) { failure } else { failure.note(note) }
            })?;
        let Some(value) = value else { return Ok(None) };
        if lazy.secret {
            self.run().secrets.add(&value.as_text())?;
        }
        Ok(Some(lazy.kept.as_ref().map_or(&value, |kept| kept.get_or_init(|| value.clone())).clone()))
    }

    pub(super) fn check_writable(&self, name: &str) -> Result<(), Failure> {
        let refuse =
            |why: &str| Err(Failure::error(format!("\"{name}\" cannot be bound: {why}")).help("use another name"));
        if name.starts_with(PREFIX) {
            return refuse("Stepwell keeps such names for itself");
        }
        let progress = self.progress.borrow();
        let example = progress.scenario.iter().flat_map(|scenario| &scenario.example);
        let mut data = self.feature.input.iter().flat_map(|(_, record)| record).chain(example);
        if self.feature.rules.data_is_read_only && data.any(|(field, _)| field == name) {
            return refuse("it is a field of the data, which is read-only");
        }
        Ok(())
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
        let changed = |name: &str| self.stores(Scope::Scenario).find_map(|store| store.setting(name));
        let declared = |other: &str| self.feature.vocabulary.default_of(other);
        // A setting may name a variable, such as a port that is chosen as the run goes on, but not a stranger's.
        let variable = |other: &str| match self.stores(Scope::Scenario).find_map(|store| store.variable(other))? {
            (Variable::Value(value), None) if !other.starts_with(ENVIRONMENT_PREFIX) => {
                Some(value.as_text().into_owned())
            }
            _ => None,
        };
        self.feature.settings.value(name, &changed, &|other| {
            declared(other).or_else(|| variable(Some(other).filter(|other| *other != name)?))
        })
    }

    /// A title with the input data and the settings that it names filled in.
    pub(super) fn title(&self, text: &str) -> String {
        let given = self.feature.input.iter().flat_map(|(_, record)| record).chain(&self.feature.variation.variables);
        let value = &mut |placeholder: &Placeholder<'_>| {
            let field = given.clone().find(|(name, _)| name == placeholder.name).map(|(_, value)| value.clone());
            Ok(field.or_else(|| self.setting(placeholder.name).ok()?))
        };
        substitute(text, value).map_or_else(|_| text.to_owned(), |title| title.text)
    }

    /// What stands for a placeholder.
    pub(super) fn fill(
        self: &Rc<Self>,
        placeholder: &Placeholder<'_>,
        effort: Effort,
        context: &Context,
    ) -> Result<Option<String>, Failure> {
        let name = placeholder.name;
        if let Some(as_written) = placeholder.parameter {
            return match (context.variable(name), &context.frame) {
                (Some(Variable::Value(value)), _) => self.guard(&value, context).map(|()| Some(value.as_text().into())),
                (_, Some(frame)) => Err(no_parameter(name, &frame.definition)),
                (_, None) => Ok(Some(as_written.to_owned())),
            };
        }
        if effort == Effort::Parameters
            || effort == Effort::Peek && !matches!(self.bound(name, context), Some(Variable::Value(_)))
        {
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
        let mut names: Vec<String> = self.stores(Scope::Scenario).flat_map(Store::variable_names).collect();
        names.sort();
        names.dedup();
        names
    }

    pub(super) fn unknown(&self, name: &str, context: &Context) -> Failure {
        let settings = self.feature.settings.iter().map(|(name, _)| name.clone());
        unknown(name, context.names().chain(self.variable_names()).chain(settings))
    }
}

fn no_parameter(name: &str, definition: &Macro) -> Failure {
    let missing = Failure::error(format!("the macro \"{}\" has no parameter {name}", definition.title));
    missing.help(format!("add it to the title, or write ${{$}}{name} for the text itself"))
}

/// A pack may use the settings that bear its name. Any other needs a grant.
pub(super) fn check_setting(name: &str, context: &Context) -> Result<(), Failure> {
    let prefix = name.split_once('.').map(|(prefix, _)| prefix);
    let is_own = context.authority.chain().next().is_some_and(|innermost| prefix == Some(&innermost.pack));
    if is_own { Ok(()) } else { context.authority.check(&Access::Setting(name)) }
}
