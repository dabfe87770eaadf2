//! Hashes and signatures of bytes, by MD5, SHA-1, SHA-256, SHA-384 or SHA-512. These need no grant.

use crate::bindings::stepwell::pack::digests as host;
use crate::{Failure, Result};

pub fn hash(algorithm: &str, data: &[u8]) -> Result<Vec<u8>> {
    host::digest(algorithm, data, None).map_err(Failure::from_host)
}

pub fn hmac(algorithm: &str, key: &[u8], data: &[u8]) -> Result<Vec<u8>> {
    host::digest(algorithm, data, Some(key)).map_err(Failure::from_host)
}
