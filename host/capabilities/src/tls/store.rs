//! Key stores and trust stores, in either of Java's formats.

use std::sync::{Arc, Mutex, PoisonError};

use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::CertifiedKey;
use stepwell_base::{Caller, Failure};

use super::{Identity, PROVIDER, der, jks, pkcs12};
use crate::files;

/// Opening a store is slow on purpose, so all jobs share the result.
static OPENED: Mutex<Vec<Opened>> = Mutex::new(Vec::new());
const MAX_OPENED: usize = 8;

/// A store's bytes, the password that was given, and what that opened.
type Opened = (Vec<u8>, Option<String>, Arc<Contents>);

#[derive(Debug, Default)]
pub struct StoreFile {
    /// Empty if there is none.
    pub path: String,
    pub password: Option<String>,
}

#[derive(Default)]
pub(super) struct Contents {
    pub(super) certificates: Vec<Vec<u8>>,
    /// In PKCS#8. One that the password does not open is left out.
    pub(super) keys: Vec<Vec<u8>>,
}

pub(super) enum Problem {
    Malformed,
    Password,
    Algorithm(String),
}

impl StoreFile {
    pub fn given(&self) -> Option<&Self> {
        (!self.path.is_empty()).then_some(self)
    }

    /// The first key that has a certificate, with that certificate's chain.
    pub(super) fn identity(&self, caller: &Caller) -> Result<Identity, Failure> {
        let Contents { certificates, keys } = &*self.open(caller)?;
        let completed = keys.iter().flat_map(|key| certificates.iter().filter_map(|one| with_public_key(key, one)));
        let identity =
            keys.iter().map(|key| PrivateKeyDer::Pkcs8(key.clone().into())).chain(completed).find_map(|key| {
                let signer = PROVIDER.key_provider.load_private_key(key.clone_key()).ok()?;
                let fits = |one: &&Vec<u8>| {
                    CertifiedKey::new(vec![(*one).clone().into()], signer.clone()).keys_match().is_ok()
                };
                let mut chain = vec![certificates.iter().find(fits)?];
                while let Some(issuer) =
                    certificates.iter().find(|other| !chain.contains(other) && issued(other, chain[chain.len() - 1]))
                {
                    chain.push(issuer);
                }
                Some((chain.into_iter().map(|certificate| certificate.clone().into()).collect(), Arc::new(key)))
            });
        identity.ok_or_else(|| {
            Failure::error(format!("the key store {} holds no usable key with a certificate", self.path)).help(
                "it needs an RSA key of 2048 bits or more, or an EC or Ed25519 key, under the store's own password",
            )
        })
    }

    pub(super) fn authorities(&self, caller: &Caller) -> Result<Vec<CertificateDer<'static>>, Failure> {
        let all = Vec::from_iter(self.open(caller)?.certificates.iter().cloned().map(CertificateDer::from));
        Some(all)
            .filter(|all| !all.is_empty())
            .ok_or_else(|| Failure::error(format!("{} holds no certificate", self.path)))
    }

    fn open(&self, caller: &Caller) -> Result<Arc<Contents>, Failure> {
        let (bytes, path) = (files::read_bytes(caller, &self.path)?, &self.path);
        let opened = || OPENED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., contents)) =
            opened().iter().find(|(known, password, _)| *known == bytes && *password == self.password)
        {
            return Ok(contents.clone());
        }
        let password = self.password.as_deref();
        let contents = if bytes.starts_with(&jks::MAGIC) {
            jks::read(&bytes, password)
        } else {
            pkcs12::read(&bytes, password.unwrap_or_default())
        };
        let convert = "convert it with: keytool -importkeystore -srckeystore OLD -destkeystore NEW.p12";
        let contents = Arc::new(contents.map_err(|problem| match problem {
            Problem::Password => Failure::error(format!("the password of {path} is wrong or missing")),
            Problem::Malformed => Failure::error(format!("{path} is not a PKCS12 or JKS store")).help(convert),
            Problem::Algorithm(name) => {
                Failure::error(format!("{path} is protected by the unknown algorithm {name}")).help(convert)
            }
        })?);
        let mut opened = opened();
        opened.insert(0, (bytes, self.password.clone(), contents.clone()));
        opened.truncate(MAX_OPENED);
        Ok(contents)
    }
}

/// By their index: the algorithm, the issuer, the dates, the subject and the public key.
fn field(certificate: &[u8], index: usize) -> Option<der::Item<'_>> {
    der::Item::read(certificate)?.part(0)?.parts().filter(|part| part.is_sequence()).nth(index)
}

/// Java stores an EC key without its public half, which `ring` needs. It refuses a half that does not belong.
fn with_public_key(key: &[u8], certificate: &[u8]) -> Option<PrivateKeyDer<'static>> {
    let private = der::Item::read(der::Item::read(key)?.part(2)?.content)?.part(1)?.content;
    let public = der::write(der::BITS, field(certificate, 4)?.part(1)?.content)?;
    let parts = [der::write(der::INTEGER, &[1])?, der::write(der::OCTETS, private)?, der::write(der::SECOND, &public)?];
    Some(PrivateKeyDer::Sec1(der::write(der::SEQUENCE, &parts.concat())?.into()))
}

/// Whether the subject of one certificate is the issuer of another.
fn issued(issuer: &[u8], certificate: &[u8]) -> bool {
    let name = |certificate, index| field(certificate, index).map(|name| name.content);
    name(issuer, 3).is_some_and(|subject| Some(subject) == name(certificate, 1))
}

/// A password as both formats hash it.
pub(super) fn wide(password: &str) -> Vec<u8> {
    password.encode_utf16().flat_map(u16::to_be_bytes).collect()
}
