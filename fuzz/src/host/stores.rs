//! Key stores: DER, JKS and PKCS#12.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../host/capabilities/src/tls/der.rs"]
mod der;
#[path = "../../../host/capabilities/src/tls/jks.rs"]
mod jks;
#[path = "../../../host/capabilities/src/tls/pkcs12.rs"]
mod pkcs12;

/// What those files take from the one that opens stores.
mod store {
    #[derive(Default)]
    pub struct Contents {
        pub certificates: Vec<Vec<u8>>,
        pub keys: Vec<Vec<u8>>,
    }

    pub enum Problem {
        Malformed,
        Password,
        Algorithm(String),
    }

    pub fn wide(password: &str) -> Vec<u8> {
        password.encode_utf16().flat_map(u16::to_be_bytes).collect()
    }
}

use crate::{Inputs, Property};

const PASSWORD: &str = "open sesame";
const JKS: &[u8] = include_bytes!("../../../host/cli/tests/stepwell/karate_extras/stores/client.jks");
const CHECKED: &[u8] = include_bytes!("../../samples/checked.p12");
const UNCHECKED: &[u8] = include_bytes!("../../samples/unchecked.p12");

pub const STORES: Property = Property::new(
    "a damaged key store gives nothing that it does not hold",
    stores,
    Inputs { texts: &[], files: &[JKS, CHECKED, UNCHECKED], pieces: "\0\0~0\u{80}~\x04\0" },
);

fn stores(bytes: &[u8]) -> bool {
    if let Some(written) = der::write(der::OCTETS, bytes) {
        assert_eq!(der::Item::read(&written).unwrap().content, bytes);
    }
    assert_eq!(jks::read(bytes, Some(PASSWORD)).is_ok(), bytes == JKS);
    let read = Vec::from_iter([jks::read(bytes, None), pkcs12::read(bytes, PASSWORD)].into_iter().flatten());
    for contents in &read {
        assert!(contents.certificates.iter().chain(&contents.keys).map(Vec::len).sum::<usize>() <= bytes.len());
    }
    let is_whole = read.iter().any(|contents| contents.certificates.len() == 1 && contents.keys.len() == 1);
    assert!(is_whole || ![CHECKED, UNCHECKED].contains(&bytes));
    !read.is_empty()
}
