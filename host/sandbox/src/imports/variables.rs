//! The `variables` interface.

use std::cell::Cell;

use stepwell_base::ValueKind;
use stepwell_runner::{Binding, Call, Scope};

use crate::bindings::types::{Failure, Source, Value};
use crate::bindings::variables::{self, Kind};
use crate::convert;
use crate::host::Host;

/// For how many milliseconds the live values that were read are worth reading again.
#[derive(Default)]
struct Patience(Cell<Option<u64>>);

const KINDS: [(Kind, ValueKind); 3] =
    [(Kind::Text, ValueKind::Text), (Kind::Json, ValueKind::Json), (Kind::Bytes, ValueKind::Bytes)];

impl variables::Host for Host {
    fn get(&mut self, name: String) -> Result<Option<Value>, Failure> {
        self.attempt(|call| Ok(call.variable(&name)?.as_ref().map(convert::value_to_guest)))
    }

    fn peek(&mut self, name: String) -> Option<Value> {
        self.call()?.peek_variable(&name).as_ref().map(convert::value_to_guest)
    }

    fn is_set(&mut self, name: String) -> Result<bool, Failure> {
        self.attempt(|call| call.is_set(&name))
    }

    fn set(&mut self, name: String, value: Source, given: variables::Binding) -> Result<(), Failure> {
        self.attempt(|call| call.set_variable(&name, convert::source(call, value)?, binding(given)))
    }

    fn kind_of(&mut self, name: String) -> Result<Option<Kind>, Failure> {
        let kind = self.attempt(|call| Ok(call.variable(&name)?.map(|value| value.kind())))?;
        Ok(KINDS.into_iter().find(|(_, own)| Some(*own) == kind).map(|(theirs, _)| theirs))
    }

    fn copy_as(&mut self, name: String, original: String, kind: Kind) -> Result<bool, Failure> {
        self.attempt(|call| {
            let original = call.required_variable(&original)?;
            let own = KINDS.into_iter().find(|(theirs, _)| *theirs == kind).map(|(_, own)| own);
            let Some(own) = own.filter(|own| *own != ValueKind::Json || original.as_json().is_ok()) else {
                return Ok(false);
            };
            call.set_variable(&name, original.copy_as(own), Binding { scope: Scope::Scenario, secret: false })?;
            Ok(true)
        })
    }

    fn set_lazy(
        &mut self,
        name: String,
        function: String,
        argument: Value,
        once: bool,
        given: variables::Binding,
    ) -> Result<(), Failure> {
        self.attempt(|call| call.set_lazy(&name, function, convert::value(argument)?, once, binding(given)))
    }

    fn mark_live(&mut self, milliseconds: u64) {
        if let Some(patience) = self.call().map(Call::local::<Patience>) {
            patience.0.update(|longest| longest.max(Some(milliseconds)));
        }
    }

    fn take_patience(&mut self) -> Option<u64> {
        self.call()?.local::<Patience>().0.take()
    }

    fn unset(&mut self, name: String) -> Result<(), Failure> {
        self.attempt(|call| call.unset_variable(&name))
    }

    fn names(&mut self) -> Vec<String> {
        self.call().map(Call::variable_names).unwrap_or_default()
    }

    fn interpolate(&mut self, text: String) -> Result<String, Failure> {
        self.attempt(|call| call.interpolate(&text))
    }

    fn mask(&mut self, secret: String) -> Result<(), Failure> {
        self.attempt(|call| call.mask(&secret))
    }
}

fn binding(given: variables::Binding) -> Binding {
    Binding { scope: convert::scope(given.scope), secret: given.secret }
}
