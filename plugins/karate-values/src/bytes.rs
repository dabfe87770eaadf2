//! Binary values.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::Json;

pub fn wrap(bytes: &[u8]) -> Json {
    Json::from_iter([("$bytes", BASE64_STANDARD.encode(bytes))])
}

pub fn unwrap(value: &Json) -> Option<Vec<u8>> {
    BASE64_STANDARD.decode(crate::wrapped(value, "$bytes")?).ok()
}
