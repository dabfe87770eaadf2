//! Storage that only this pack sees, kept in the host so that every instance of the pack shares it.
//!
//! A step that takes `&T` or `&mut T` gets the scenario's value of that type. It is loaded before the step, and stored
//! afterwards if it changed, even when the step fails. A wrapper whose inner step may change the same type should call
//! [`load`] and [`store`] instead, since its own copy would not see that change.
//!
//! The format is compact and does not describe itself, so it cannot hold `serde_json::Value` or types that use
//! `#[serde(flatten)]`, `untagged` or `skip_serializing_if`. Keep JSON as text.

use std::any::type_name;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::bindings::stepwell::pack::state as host;
use crate::{Failure, Outcome, Result, Scope};

/// The scope's one value of a type, or its default.
pub fn load<T: Default + DeserializeOwned>(scope: Scope) -> Result<T> {
    Ok(get(scope, type_name::<T>())?.unwrap_or_default())
}

/// Replaces the scope's one value of a type.
pub fn store<T: Serialize>(scope: Scope, value: &T) -> Outcome {
    set(scope, type_name::<T>(), value)
}

/// The value stored under a key.
pub fn get<T: DeserializeOwned>(scope: Scope, key: &str) -> Result<Option<T>> {
    host::get(scope, key).map(|bytes| decode(&bytes)).transpose()
}

pub fn set<T: Serialize>(scope: Scope, key: &str, value: &T) -> Outcome {
    host::set(scope, key, Some(&encode(value)?)).map_err(Failure::from_host)
}

pub fn remove(scope: Scope, key: &str) -> Outcome {
    host::set(scope, key, None).map_err(Failure::from_host)
}

/// State that a step takes by `&mut`, with the bytes that show whether it changed.
#[doc(hidden)]
pub struct Held<T> {
    pub value: T,
    before: Vec<u8>,
}

impl<T: Default + Serialize + DeserializeOwned> Held<T> {
    pub fn load() -> Result<Self> {
        if let Some(before) = host::get(Scope::Scenario, type_name::<T>()) {
            return Ok(Self { value: decode(&before)?, before });
        }
        let value = T::default();
        Ok(Self { before: encode(&value)?, value })
    }

    pub fn store(self) -> Outcome {
        let after = encode(&self.value)?;
        if after == self.before {
            return Ok(());
        }
        host::set(Scope::Scenario, type_name::<T>(), Some(&after)).map_err(Failure::from_host)
    }
}

fn encode<T: Serialize>(value: &T) -> Result<Vec<u8>> {
    postcard::to_allocvec(value).map_err(|error| unusable("store", type_name::<T>(), &error))
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(|error| unusable("load", type_name::<T>(), &error))
}

fn unusable(verb: &str, type_name: &str, error: &postcard::Error) -> Failure {
    Failure::error(format!("the pack cannot {verb} its state {type_name}: {error}"))
        .help("state must have a fixed layout: no untyped JSON values, and no flattened, untagged or skipped fields")
}
