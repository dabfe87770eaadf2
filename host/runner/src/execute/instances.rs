//! A job's idle pack instances.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use stepwell_base::Failure;

use super::Call;
use crate::ActivePack;
use crate::pack::Instance;

#[derive(Default)]
pub(super) struct Instances(RefCell<Vec<Idle>>);

struct Idle {
    pack: Arc<ActivePack>,
    /// An instance holds open files and sockets, which a call on behalf of another stranger may not use.
    compartment: BTreeSet<String>,
    instance: Box<dyn Instance>,
}

impl Instances {
    /// Lends an instance of the call's pack. One in use is not in the list, so a call back into
    /// a busy pack gets a spare. The first is returned last, and so stays first in line.
    pub fn with<T>(
        &self,
        call: &Call,
        work: impl FnOnce(&mut dyn Instance) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let (pack, compartment) = (call.pack(), call.caller().authority.compartment());
        let place =
            self.0.borrow().iter().rposition(|idle| Arc::ptr_eq(&idle.pack, pack) && idle.compartment == compartment);
        let mut instance = match place {
            Some(place) => self.0.borrow_mut().remove(place).instance,
            None => pack.instantiate(call)?,
        };
        let outcome = work(&mut *instance);
        if instance.is_usable() {
            self.0.borrow_mut().push(Idle { pack: pack.clone(), compartment, instance });
        }
        outcome
    }

    /// Drops every instance that could carry something into the next scenario.
    pub fn reset(&self) {
        self.0.borrow_mut().retain(|idle| idle.pack.manifest().stateless);
    }
}
