//! Decides between macros and packs for a step's text.

use stepwell_base::{Failure, FailureKind};

use super::annotations::check_unknown;
use super::context::Context;
use super::offers::Taken;
use super::session::Session;
use crate::definitions::Called;
use crate::matching::{Match, Miss, Query, explain};

pub(super) enum Meaning {
    Macro(Called),
    Offered(Taken),
    Pack(Match),
}

impl Meaning {
    pub fn is_wrapper(&self) -> bool {
        matches!(self, Self::Pack(found) if found.is_wrapper())
    }
}

impl Session {
    /// A macro that is running is not matched again, so that it can wrap a pack's step of the same wording.
    /// `may_be_step` vouches for an inner text whose meaning is not known yet.
    pub(super) fn meaning(
        &self,
        query: Query<'_>,
        may_be_step: &dyn Fn(&str) -> bool,
        context: &Context,
    ) -> Result<Meaning, Miss> {
        let (macros, vocabulary) = (self.macros(context), &self.feature.vocabulary);
        let is_free = |definition: &_| !context.is_running(definition);
        if let Some(called) = macros.titled(query, &is_free) {
            return Ok(Meaning::Macro(called));
        }
        let is_macro =
            |inner: Query<'_>| !matches!((macros.any(inner), self.offered.find(inner)), (Ok(None), Ok(None)));
        let offered = || Some(self.offered.find(query).transpose()?.map(Meaning::Offered));
        let fitting = macros.fitting(query, &is_free).transpose().map(|fitting| fitting.map(Meaning::Macro));
        if let Some(fitting) = fitting.or_else(offered) {
            // A parameter at the end of a title would swallow a wrapper's words.
            let wrapper = vocabulary.find_wrapper(query, &is_macro).map(Meaning::Pack);
            return wrapper.map_or_else(|| fitting.map_err(Miss::Failed), Ok);
        }
        let found = self.job.matches.find(vocabulary, query, &|inner| may_be_step(inner.text) || is_macro(inner));
        // A fallback would take a mistyped annotation for part of a name.
        if !found.as_ref().is_ok_and(|found| !found.declaration().fallback || found.pack.manifest().own_substitution) {
            check_unknown(query.text, vocabulary).map_err(Miss::Failed)?;
        }
        found.map(Meaning::Pack)
    }

    pub(super) fn explain(&self, miss: Miss, query: Query<'_>, context: &Context) -> Failure {
        let macros = self.macros(context);
        if !matches!(miss, Miss::Failed(_))
            && let Ok(Some(Called { definition, .. })) = macros.any(Query { has_doc_string: false, ..query })
        {
            if context.is_running(&definition) {
                return recursion(&definition.title, context);
            }
            let help = format!("to give it one, end the title at {} with a parameter", definition.body.location());
            return Failure::new(FailureKind::Undefined, "this step takes no doc string").help(help);
        }
        let failure = explain(miss, query, macros, &self.feature.vocabulary, &self.run().library);
        if failure.kind != FailureKind::Undefined {
            return failure;
        }
        self.feature.rules.undefined_note.iter().fold(self.offered.mention(query.text, failure), Failure::note)
    }
}

fn recursion(title: &str, context: &Context) -> Failure {
    let mut chain: Vec<&str> = context.frames().map(|frame| &*frame.definition.title).collect();
    chain.truncate(chain.iter().position(|running| *running == title).map_or(chain.len(), |at| at + 1));
    chain.reverse();
    Failure::new(FailureKind::Undefined, format!("the macro \"{title}\" calls itself"))
        .note(format!("the chain: {} -> {title}", chain.join(" -> ")))
        .help("to repeat a step, wrap it in a loop")
}
