//! Whom a secure connection trusts, and who it says we are.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{self, CryptoProvider};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{CertificateError, ClientConfig, DigitallySignedStruct, RootCertStore, SignatureScheme};
use rustls_platform_verifier::Verifier;
use stepwell_base::{Caller, Failure};

use crate::files;

#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but the alternative is a large C build")]
static PROVIDER: LazyLock<Arc<CryptoProvider>> = LazyLock::new(|| Arc::new(crypto::ring::default_provider()));

/// Reading the system's roots takes milliseconds, so all jobs share the result.
static VERIFIERS: Mutex<Vec<Arc<Trust>>> = Mutex::new(Vec::new());
const MAX_VERIFIERS: usize = 8;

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
    verify: bool,
    authorities: Vec<CertificateDer<'static>>,
    identity: Option<(Vec<CertificateDer<'static>>, Arc<PrivateKeyDer<'static>>)>,
}

impl Tls {
    pub fn load(paths: TlsFiles, verify: bool, caller: &Caller) -> Result<Self, Failure> {
        let authorities = paths.ca_certificate.map(|path| certificates(path, caller)).transpose()?;
        let identity = match (paths.client_certificate, paths.client_key) {
            (Some(path), key) => Some((certificates(path, caller)?, private_key(key.unwrap_or(path), caller)?)),
            (None, Some(_)) => return Err(Failure::error("a client key is set, but no client certificate")),
            (None, None) => None,
        };
        Ok(Self { verify, authorities: authorities.unwrap_or_default(), identity })
    }

    /// Without a `Tls` the configuration trusts nobody, and costs nothing to make.
    pub fn configure(tls: Option<&Self>) -> Result<ClientConfig, Failure> {
        let builder = ClientConfig::builder_with_provider(PROVIDER.clone())
            .with_safe_default_protocol_versions()
            .map_err(|error| Failure::error(format!("cannot set up TLS: {error}")))?;
        let Some(tls) = tls else {
            return Ok(builder.with_root_certificates(RootCertStore::empty()).with_no_client_auth());
        };
        let builder = builder.dangerous().with_custom_certificate_verifier(tls.trust()?);
        Ok(match &tls.identity {
            Some((chain, key)) => builder.with_client_auth_cert(chain.clone(), key.clone_key()).map_err(|error| {
                Failure::error(format!("cannot use the client certificate: {error}"))
                    .help("check that the key belongs to the first certificate in its file")
            })?,
            None => builder.with_no_client_auth(),
        })
    }

    fn trust(&self) -> Result<Arc<Trust>, Failure> {
        if !self.verify {
            return Ok(Arc::new(Trust { verifier: None, authorities: Vec::new() }));
        }
        let mut known = VERIFIERS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(trust) = known.iter().find(|trust| trust.authorities == self.authorities) {
            return Ok(trust.clone());
        }
        let verifier = Verifier::new_with_extra_roots(self.authorities.clone(), PROVIDER.clone()).map_err(|error| {
            Failure::error(format!("cannot load the trusted certificates: {error}"))
                .help("install the system's CA certificates, or trust a valid CA certificate of your own")
        })?;
        let trust = Arc::new(Trust { verifier: Some(verifier), authorities: self.authorities.clone() });
        known.insert(0, trust.clone());
        known.truncate(MAX_VERIFIERS);
        Ok(trust)
    }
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

/// The system's authorities and the project's own, or with no verifier, anyone.
#[derive(Debug)]
struct Trust {
    verifier: Option<Verifier>,
    authorities: Vec<CertificateDer<'static>>,
}

impl ServerCertVerifier for Trust {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let Some(verifier) = &self.verifier else { return Ok(ServerCertVerified::assertion()) };
        match verifier.verify_server_cert(certificate, intermediates, name, ocsp, now) {
            // `openssl req -x509` marks a self-signed certificate as an authority, which the verifier refuses
            // from a server, after checking its dates. It is good if it is the very one that the project trusts.
            Err(rustls::Error::InvalidCertificate(CertificateError::Other(problem)))
                if format!("{problem:?}").contains("CaUsedAsEndEntity") =>
            {
                if !self.authorities.iter().any(|authority| authority == certificate) {
                    return Err(CertificateError::UnknownIssuer.into());
                }
                rustls::client::verify_server_name(&ParsedCertificate::try_from(certificate)?, name)?;
                Ok(ServerCertVerified::assertion())
            }
            verdict => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        let Some(verifier) = &self.verifier else { return Ok(HandshakeSignatureValid::assertion()) };
        verifier.verify_tls12_signature(message, certificate, signature)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        let Some(verifier) = &self.verifier else { return Ok(HandshakeSignatureValid::assertion()) };
        verifier.verify_tls13_signature(message, certificate, signature)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        PROVIDER.signature_verification_algorithms.supported_schemes()
    }
}
