//! The steps that check the last response, or keep a value from it.

#[macro_use]
mod phrases;

mod body;
mod exchange;
mod grab;
mod headers;
mod json;
mod json_content;
mod json_keys;
mod json_shape;
mod schema;
mod xml;

use stepwell_exchange::text;
use stepwell_sdk::prelude::*;

steps![exchange, headers, body, json_keys, json_shape, json_content, schema, xml, grab];
