//! Whom a secure connection trusts, and who it says we are.

mod der;
mod jks;
mod pkcs12;
mod store;
mod trust;

use std::sync::{Arc, LazyLock};

use rustls::crypto::{self, CryptoProvider};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ClientConfig, RootCertStore, ServerConfig};
use stepwell_base::{Caller, Failure};

use crate::files;
pub use store::StoreFile;
use trust::Policy;
pub use trust::{Checks, take_warnings};

#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but the alternative is a large C build")]
static PROVIDER: LazyLock<Arc<CryptoProvider>> = LazyLock::new(|| Arc::new(crypto::ring::default_provider()));

/// A certificate with its chain, and its key.
type Identity = (Vec<CertificateDer<'static>>, Arc<PrivateKeyDer<'static>>);

/// The paths of files in PEM form.
#[derive(Clone, Copy)]
pub struct TlsFiles<'a> {
    pub ca_certificate: Option<&'a str>,
    pub client_certificate: Option<&'a str>,
    pub client_key: Option<&'a str>,
}

/// It holds what the files hold, so that a pack which may not read them never gets a connection made with them.
#[derive(Clone, PartialEq, Eq)]
pub struct Tls {
    policy: Policy,
    identity: Option<Identity>,
}

impl Tls {
    pub fn load(paths: TlsFiles, checks: impl Into<Checks>, caller: &Caller) -> Result<Self, Failure> {
        let authorities = paths.ca_certificate.map(|path| certificates(path, caller)).transpose()?;
        let identity = match (paths.client_certificate, paths.client_key) {
            (Some(path), key) => Some((certificates(path, caller)?, private_key(key.unwrap_or(path), caller)?)),
            (None, Some(_)) => return Err(Failure::error("a client key is set, but no client certificate")),
            (None, None) => None,
        };
        let policy =
            Policy { checks: checks.into(), authorities: authorities.unwrap_or_default(), is_exclusive: false };
        Ok(Self { policy, identity })
    }

    /// Without a `Tls` the configuration trusts nobody, and costs nothing to make.
    pub fn configure(tls: Option<&Self>) -> Result<ClientConfig, Failure> {
        let builder = ClientConfig::builder_with_provider(PROVIDER.clone())
            .with_safe_default_protocol_versions()
            .map_err(|error| Failure::error(format!("cannot set up TLS: {error}")))?;
        let Some(tls) = tls else {
            return Ok(builder.with_root_certificates(RootCertStore::empty()).with_no_client_auth());
        };
        let builder = builder.dangerous().with_custom_certificate_verifier(tls.policy.trust()?);
        Ok(match &tls.identity {
            Some((chain, key)) => builder.with_client_auth_cert(chain.clone(), key.clone_key()).map_err(|error| {
                Failure::error(format!("cannot use the client certificate: {error}"))
                    .help("check that the key belongs to the first certificate in its file")
            })?,
            None => builder.with_no_client_auth(),
        })
    }

    /// A key store takes the place of a client certificate, and a trust store that of the system's authorities.
    pub fn with_stores(
        mut self,
        keys: Option<&StoreFile>,
        trusted: Option<&StoreFile>,
        caller: &Caller,
    ) -> Result<Self, Failure> {
        if let Some(keys) = keys {
            self.identity = Some(keys.identity(caller)?);
        }
        if let Some(trusted) = trusted {
            self.policy.authorities.extend(trusted.authorities(caller)?);
            self.policy.is_exclusive = true;
        }
        Ok(self)
    }
}

/// For a server with a certificate and key in PEM files, or else with a self-signed one for this machine.
pub fn server_config(files: Option<(&str, &str)>, caller: &Caller) -> Result<ServerConfig, Failure> {
    let cannot = |error: &dyn std::fmt::Display| Failure::error(format!("cannot set up TLS for the server: {error}"));
    let (chain, key) = match files {
        Some((certificate, key)) => (certificates(certificate, caller)?, private_key(key, caller)?.clone_key()),
        None => {
            let made = rcgen::generate_simple_self_signed(["localhost", "127.0.0.1", "::1"].map(String::from));
            let made = made.map_err(|error| cannot(&error))?;
            (vec![made.cert.der().clone()], PrivateKeyDer::Pkcs8(made.signing_key.serialize_der().into()))
        }
    };
    let builder = ServerConfig::builder_with_provider(PROVIDER.clone()).with_safe_default_protocol_versions();
    builder
        .and_then(|builder| builder.with_no_client_auth().with_single_cert(chain, key))
        .map_err(|error| cannot(&error))
}

fn certificates(path: &str, caller: &Caller) -> Result<Vec<CertificateDer<'static>>, Failure> {
    let found: Result<Vec<_>, _> = CertificateDer::pem_slice_iter(&files::read_bytes(caller, path)?).collect();
    found.ok().filter(|found| !found.is_empty()).ok_or_else(|| {
        Failure::error(format!("{path} holds no certificate"))
            .help("it must be in PEM form, with a line -----BEGIN CERTIFICATE-----")
    })
}

fn private_key(path: &str, caller: &Caller) -> Result<Arc<PrivateKeyDer<'static>>, Failure> {
    PrivateKeyDer::from_pem_slice(&files::read_bytes(caller, path)?).map(Arc::new).map_err(|_| {
        Failure::error(format!("{path} holds no private key")).help("the key must be in PEM form, and not encrypted")
    })
}
