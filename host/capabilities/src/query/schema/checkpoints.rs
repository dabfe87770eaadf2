//! Gives a validation places at which it can be ended. Only references can make one take time out of all proportion,
//! so a keyword that holds for any value is added to the definitions, where they usually lead.

use jsonschema::{Keyword, ValidationError};
use stepwell_base::Json;

use crate::query::watch::checkpoint;

pub(super) const KEYWORD: &str = "stepwell-checkpoint";

pub(super) struct Checkpoint;

impl Keyword for Checkpoint {
    fn validate<'i>(&self, _: &'i Json) -> Result<(), ValidationError<'i>> {
        checkpoint();
        Ok(())
    }

    fn is_valid(&self, _: &Json) -> bool {
        checkpoint();
        true
    }
}

pub(super) fn added_to(mut schema: Json) -> Json {
    for place in ["/definitions", "/$defs", "/components/schemas"] {
        let named =
            schema.pointer_mut(place).and_then(Json::as_object_mut).into_iter().flat_map(|all| all.values_mut());
        for definition in named.filter_map(Json::as_object_mut) {
            // First, since a validation skips what follows a keyword that fails.
            definition.shift_insert(0, KEYWORD.into(), Json::Null);
        }
    }
    schema
}
