//! Steps that a pack adds while the run goes on.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::json;
use stepwell_base::{Failure, FailureKind, Value};

use super::Call;
use super::context::Context;
use super::session::Session;
use super::step::Written;
use crate::events::{Definition, Status};
use crate::matching::{Pattern, Query};
use crate::state::unshield;
use crate::{ActivePack, Scope};

const MAX_STEPS: usize = 10_000;
const MENTIONED: usize = 3;

/// A pack's functions that list its further steps, and run one.
#[derive(Clone)]
struct Offer {
    pack: Arc<ActivePack>,
    lister: String,
    runner: String,
}

/// Those of one scope, one for each pack at most.
#[derive(Default)]
struct Offers(Mutex<Vec<Offer>>);

struct Offered {
    offer: Offer,
    id: String,
    text: Arc<str>,
    pattern: Rc<Pattern>,
}

/// What was on offer when the latest step began.
#[derive(Default)]
pub(super) struct Listing(RefCell<Vec<Rc<Offered>>>);

/// An offered step, with its arguments.
pub(super) struct Taken(Rc<Offered>, Vec<Option<String>>);

impl Call {
    pub fn offer_steps(&self, scope: Scope, lister: String, runner: String) {
        let offers = self.resource::<Offers>(scope);
        let mut offers = offers.0.lock().unwrap_or_else(PoisonError::into_inner);
        offers.retain(|offer| offer.pack.name != self.pack().name);
        offers.push(Offer { pack: self.pack().clone(), lister, runner });
    }
}

impl Listing {
    pub fn find(&self, query: Query<'_>) -> Result<Option<Taken>, Failure> {
        let mut found = Vec::new();
        for offered in self.0.borrow().iter().filter(|_| !query.has_doc_string && !query.has_table) {
            let Some(captures) = offered.pattern.captures(query.text)? else { continue };
            let arguments = captures.into_iter().map(|group| Some(unshield(query.text[group?.range].to_owned())));
            found.push(Taken(offered.clone(), arguments.collect()));
        }
        if found.len() <= 1 {
            return Ok(found.pop());
        }
        let tie = Failure::new(FailureKind::Ambiguous, "more than one added step fits this step");
        let name = |tie: Failure, Taken(step, _): &Taken| tie.note(format!("{}: {}", step.id, step.text));
        Err(found.iter().fold(tie, name).help("reword one of them"))
    }

    /// Adds the patterns that share most words with an undefined step, since no listing of steps shows them.
    pub fn mention(&self, text: &str, failure: Failure) -> Failure {
        let mut listing = self.0.borrow().clone();
        listing.sort_by_cached_key(|step| text.split(' ').filter(|word| !step.text.contains(word)).count());
        let nearest = listing.iter().take(MENTIONED);
        nearest.fold(failure, |failure, step| failure.note(format!("added during the run: {}", step.text)))
    }
}

impl Session {
    /// Asks each pack that has made an offer what it holds now.
    pub(super) fn list_offered(self: &Rc<Self>, context: &Context) -> Result<(), Failure> {
        let mut offers: Vec<Offer> = Vec::new();
        for made in self.stores(Scope::Scenario).map(|store| store.resource::<Offers>()) {
            for offer in made.0.lock().unwrap_or_else(PoisonError::into_inner).iter() {
                let is_active = self.feature.vocabulary.packs().iter().any(|pack| Arc::ptr_eq(pack, &offer.pack));
                if is_active && offers.iter().all(|narrower| narrower.pack.name != offer.pack.name) {
                    offers.push(offer.clone());
                }
            }
        }
        let earlier = self.offered.0.take();
        let compiled: HashMap<&str, _> = earlier.iter().map(|step| (&*step.text, &step.pattern)).collect();
        let mut listing = Vec::new();
        for offer in offers {
            let call = Call::new(self, &offer.pack, context);
            let listed = call.enter(|instance| instance.call(&call, &offer.lister, &Value::text("")))?;
            let patterns = listed.as_ref().and_then(|listed| listed.as_json().ok()?.as_object());
            let Some(patterns) = patterns.filter(|patterns| patterns.len() <= MAX_STEPS) else {
                let pack = &offer.pack.name;
                return Err(Failure::error(format!(
                    "the pack \"{pack}\" must list up to {MAX_STEPS} steps, in a JSON object"
                )));
            };
            for (id, text) in patterns.iter().filter_map(|(id, pattern)| Some((id.clone(), pattern.as_str()?))) {
                let pattern =
                    compiled.get(text).map_or_else(|| Rc::new(Pattern::regex(text)), |known| Rc::clone(known));
                listing.push(Rc::new(Offered { offer: offer.clone(), id, text: text.into(), pattern }));
            }
        }
        self.offered.0.replace(listing);
        Ok(())
    }

    pub(super) fn call_offered(
        self: &Rc<Self>,
        taken: Taken,
        written: &Written,
        context: &Context,
    ) -> Result<Status, Failure> {
        let Taken(step, arguments) = taken;
        let Offer { pack, runner, .. } = &step.offer;
        self.note_definition(Definition::Pack { pack: pack.name.clone(), pattern: step.text.clone(), is_regex: true });
        let call = Call::for_step(self, pack, context, Some(written), Vec::new());
        let request = Value::json(json!({ "id": step.id, "arguments": arguments }));
        call.enter(|instance| instance.call(&call, runner, &request)).map(|_| Status::Passed)
    }
}
