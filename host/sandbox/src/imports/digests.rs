//! The `digests` interface.

use stepwell_capabilities::digests::Algorithm;

use crate::bindings::digests;
use crate::bindings::types::Failure;
use crate::host::Host;

impl digests::Host for Host {
    fn digest(&mut self, algorithm: String, data: Vec<u8>, key: Option<Vec<u8>>) -> Result<Vec<u8>, Failure> {
        let algorithm = self.attempt(|_| Algorithm::named(&algorithm))?;
        Ok(key.map_or_else(|| algorithm.hash(&data), |key| algorithm.hmac(&key, &data)))
    }
}
