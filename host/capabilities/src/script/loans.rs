//! Which values of variables a worker holds as objects, and whether it may have changed them.

use std::collections::HashMap;

use stepwell_base::{Json, Value, ValueKind};

use super::wire::{Handle, Parcel};

/// The fewest loans at which it pays to look for unused ones.
const FIRST_SWEEP: usize = 16;

#[derive(Default)]
pub(super) struct Loans {
    /// By the identity of the value, so that two names for one value give one object.
    loans: HashMap<usize, Loan>,
    last_handle: Handle,
    /// Counts the times that a script may have changed objects.
    epoch: u64,
    after_sweep: usize,
}

struct Loan {
    value: Value,
    handle: Handle,
    /// When the value and the object were last known to agree.
    epoch: u64,
}

impl Loans {
    pub fn has(&self, value: &Value) -> bool {
        self.loans.contains_key(&value.identity())
    }

    /// A value for the worker, with its content only the first time.
    pub fn lend(&mut self, value: &Value) -> Parcel {
        if let Some(loan) = self.loans.get(&value.identity()) {
            return Parcel { content: None, handle: Some(loan.handle) };
        }
        let mut parcel = Parcel::copy(Some(value));
        if is_object(value) {
            self.last_handle += 2;
            parcel.handle = Some(self.last_handle);
            self.record(value, self.last_handle);
        }
        parcel
    }

    /// Notes that a value is the present content of an object.
    pub fn record(&mut self, value: &Value, handle: Handle) {
        self.loans.insert(value.identity(), Loan { value: value.clone(), handle, epoch: self.epoch });
    }

    pub fn doubt_all(&mut self) {
        self.epoch += 1;
    }

    /// The object behind a value, if it may differ by now.
    pub fn doubtful(&self, value: &Value) -> Option<Handle> {
        self.loans.get(&value.identity()).filter(|loan| loan.epoch != self.epoch).map(|loan| loan.handle)
    }

    /// Ends the loans of values that no variable holds any more.
    pub fn sweep(&mut self) -> Vec<Handle> {
        if self.loans.len() < FIRST_SWEEP.max(2 * self.after_sweep) {
            return Vec::new();
        }
        let ended = self.loans.extract_if(|_, loan| !loan.value.is_shared()).map(|(_, loan)| loan.handle).collect();
        self.after_sweep = self.loans.len();
        ended
    }
}

/// Whether JavaScript sees a value as an object, which has an identity and can change.
pub(super) fn is_object(value: &Value) -> bool {
    match value.kind() {
        ValueKind::Text => false,
        ValueKind::Json => matches!(value.as_json(), Ok(Json::Array(_) | Json::Object(_))),
        ValueKind::Bytes => true,
    }
}
