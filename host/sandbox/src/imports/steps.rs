//! The `steps` interface.

use stepwell_base::Access;
use stepwell_runner::Call;

use crate::bindings::steps;
use crate::bindings::types::{DocString, Failure, Pair, Scope, Table};
use crate::convert;
use crate::host::Host;

impl steps::Host for Host {
    fn run_inner(&mut self, index: u32, parameters: Vec<Pair>) -> Result<(), Failure> {
        self.attempt(|call| call.run_inner(index as usize, parameters))
    }

    fn run(&mut self, text: String, doc_string: Option<DocString>, table: Option<Table>) -> Result<(), Failure> {
        self.attempt(|call| {
            call.run_step(text, doc_string.map(convert::doc_string), table.map(convert::table).transpose()?)
        })
    }

    fn offer(&mut self, scope: Scope, lister: String, runner: String) -> Result<(), Failure> {
        self.attempt(|call| {
            // Offered steps win over all others and are in no manifest, which is as much as rewriting the feature.
            call.caller().authority.strangers().try_for_each(|grants| grants.check(&Access::Dialect))?;
            call.offer_steps(convert::scope(scope), lister, runner);
            Ok(())
        })
    }

    fn may_go_on(&mut self) -> bool {
        self.call().is_some_and(Call::may_go_on)
    }

    fn forget_attempts(&mut self) {
        self.call().into_iter().for_each(Call::forget_attempts);
    }
}
