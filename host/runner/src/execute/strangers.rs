//! Keeps a pack that is not bundled from steering the steps that run with more authority than its own.

use std::rc::Rc;
use std::sync::Arc;

use stepwell_base::grants::Grants;
use stepwell_base::{Access, Failure, Value};

use super::context::Context;
use super::resolve::PackStep;
use super::session::Session;
use crate::Scope;
use crate::state::ENVIRONMENT_PREFIX;

/// The texts that the author gave to a stranger's step. A variable that they name is the stranger's to change.
pub(super) struct Handed {
    pack: Arc<str>,
    texts: Vec<String>,
}

impl Context {
    /// Innermost first. One that may rewrite features is as good as their author.
    fn strangers(&self) -> impl Iterator<Item = &Arc<Grants>> {
        self.authority.strangers().filter(|grants| !grants.allows(&Access::Dialect))
    }

    /// The stranger on whose behalf a variable is bound.
    fn binder(&self) -> Option<&str> {
        self.strangers().last().map(|grants| grants.pack.as_str())
    }

    /// The strangers that act through the innermost pack without sharing what it keeps for the feature.
    pub fn outsiders(&self) -> impl Iterator<Item = &Arc<Grants>> {
        let pack = self.innermost();
        self.strangers().filter(move |grants| grants.pack != pack && !grants.allows(&Access::Share(pack)))
    }

    fn innermost(&self) -> &str {
        self.authority.chain().next().map_or("", |grants| &grants.pack)
    }

    /// A pack's own settings are not for every pack that can run its steps.
    pub fn check_setting_change(&self, name: &str) -> Result<(), Failure> {
        self.check_change(&Access::Setting(name))
    }

    /// A denial asks for the grant that fits how the change comes about: by the stranger, or through another pack.
    fn check_change(&self, change: &Access<'_>) -> Result<(), Failure> {
        let pack = self.innermost();
        let is_own_setting = |grants: &Grants| matches!(change, Access::Setting(name) if name.split_once('.').is_some_and(|(own, _)| own == grants.pack));
        let mut ungranted = self.strangers().filter(|grants| !is_own_setting(grants) && !grants.allows(change));
        ungranted.try_for_each(|grants| match grants.pack == pack {
            true => grants.check(change),
            false => grants.check(&Access::Share(pack)).map_err(|denied| denied.note(format!("it tried to {change}"))),
        })
    }
}

impl Session {
    /// Checks that a name may be bound or unbound, and gives the stranger that will own it.
    pub(super) fn claim(&self, name: &str, context: &Context) -> Result<Option<Arc<str>>, Failure> {
        let Some(binder) = context.binder() else { return Ok(None) };
        if !self.is_anothers(name, binder, context) {
            return Ok(Some(binder.into()));
        }
        let handed = context.handed.iter().filter(|handed| *handed.pack == *binder);
        if handed.flat_map(|handed| &handed.texts).any(|text| text == name) {
            return Ok(None);
        }
        context.check_change(&Access::Variable(name)).map(|()| None)
    }

    /// Whether a name has a meaning, or is kept for one, that this stranger did not give it.
    fn is_anothers(&self, name: &str, stranger: &str, context: &Context) -> bool {
        let local = context.local(name).map(|local| local.binder.clone());
        let stored = self.stores(Scope::Scenario).filter_map(|store| Some(store.variable(name)?.1));
        let mut binders = local.into_iter().chain(stored).peekable();
        if binders.peek().is_some() {
            return binders.any(|binder| binder.as_deref() != Some(stranger));
        }
        let prefix = name.split_once('.').map(|(prefix, _)| prefix);
        if prefix == Some(stranger) {
            return false;
        }
        // What the stranger binds through another pack may bear that pack's name.
        let mut others = self.feature.vocabulary.packs().iter().filter(|pack| *pack.name != *stranger);
        let is_reserved = others.any(|pack| {
            let mut resolved = pack.manifest().resolves.iter().filter(|start| !start.is_empty());
            (prefix == Some(&pack.name) && *pack.name != *context.innermost())
                || (!pack.grants().is_stranger && resolved.any(|start| name.starts_with(start)))
        });
        is_reserved
            || name.starts_with(ENVIRONMENT_PREFIX)
            || self.bound(name, context).is_some()
            || self.setting(name) != Ok(None)
    }

    /// The context for a step of a stranger. Its secrets need the grant, but for those of a wrapper's inner step,
    /// which the wrapper has no need to see.
    pub(super) fn hand_over(&self, resolved: &mut PackStep, context: &Context) -> Result<Context, Failure> {
        let PackStep { found, step, arguments, .. } = resolved;
        let receiver = Context { authority: context.authority.through(found.pack.grants()), ..context.clone() };
        let cells = step.table.iter().flat_map(|table| &table.rows).flat_map(|row| &row.cells);
        let mut texts: Vec<String> = cells.map(|cell| cell.text.clone()).collect();
        for (capture, argument) in found.captures.iter().zip(arguments) {
            match (capture, argument) {
                (Some(capture), Some(inner)) if capture.is_step() => self.censor([inner], &receiver),
                (_, argument) => texts.extend(argument.clone()),
            }
        }
        let doc_string = step.doc_string.iter().map(|doc_string| &doc_string.content);
        texts.iter().chain(doc_string).try_for_each(|text| self.guard(&Value::text(text), &receiver))?;
        self.censor([&mut step.text], &receiver);
        if context.binder().is_some() {
            return Ok(context.clone());
        }
        Ok(Context { handed: Some(Rc::new(Handed { pack: found.pack.name.clone(), texts })), ..context.clone() })
    }

    /// Masks the secrets in texts, unless their reader may see secrets.
    pub(super) fn censor<'a>(&self, texts: impl IntoIterator<Item = &'a mut String>, reader: &Context) {
        let secrets = &self.run().secrets;
        if !secrets.is_empty() && reader.authority.check(&Access::Secrets).is_err() {
            texts.into_iter().for_each(|text| secrets.mask(text));
        }
    }
}
