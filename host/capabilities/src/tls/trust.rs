//! Decides whether a server's certificate is good.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};

use rustls::client::WebPkiServerVerifier;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{CertificateError, DigitallySignedStruct, RootCertStore, SignatureScheme};
use rustls_platform_verifier::Verifier;
use stepwell_base::Failure;

use super::PROVIDER;

/// Reading the system's roots takes milliseconds, so all jobs share the result.
static VERIFIERS: Mutex<Vec<Arc<Trust>>> = Mutex::new(Vec::new());
const MAX_VERIFIERS: usize = 8;

thread_local! {
    // A request's handshake takes place on its job's thread.
    static WARNINGS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// One for each bad certificate that this thread has accepted under [`Checks::Warn`] since it last asked.
pub fn take_warnings() -> Vec<String> {
    WARNINGS.take()
}

/// Whom to trust.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Policy {
    pub(super) checks: Checks,
    pub(super) authorities: Vec<CertificateDer<'static>>,
    /// The authorities take the place of the system's.
    pub(super) is_exclusive: bool,
}

/// What is asked of a server's certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Checks {
    #[default]
    All,
    /// It need not name the host.
    Issuer,
    /// It need not name the host, and needs a trusted issuer only if it comes with a chain.
    Chain,
    /// Nothing, but one that would not pass is warned of.
    Warn,
    Nothing,
}

impl From<bool> for Checks {
    fn from(verifies: bool) -> Self {
        if verifies { Self::All } else { Self::Nothing }
    }
}

#[derive(Debug)]
pub(super) struct Trust {
    verifier: Option<Arc<dyn ServerCertVerifier>>,
    policy: Policy,
}

impl Policy {
    pub(super) fn trust(&self) -> Result<Arc<Trust>, Failure> {
        if self.checks == Checks::Nothing {
            return Ok(Arc::new(Trust { verifier: None, policy: self.clone() }));
        }
        let mut known = VERIFIERS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(trust) = known.iter().find(|trust| trust.policy == *self) {
            return Ok(trust.clone());
        }
        let verifier = self.verifier().map_err(|error| {
            Failure::error(format!("cannot load the trusted certificates: {error}"))
                .help("install the system's CA certificates, or trust a valid CA certificate of your own")
        });
        let verifier = if self.checks == Checks::Warn { verifier.ok() } else { Some(verifier?) };
        let trust = Arc::new(Trust { verifier, policy: self.clone() });
        known.insert(0, trust.clone());
        known.truncate(MAX_VERIFIERS);
        Ok(trust)
    }

    fn verifier(&self) -> Result<Arc<dyn ServerCertVerifier>, Box<dyn std::error::Error>> {
        if !self.is_exclusive {
            return Ok(Arc::new(Verifier::new_with_extra_roots(self.authorities.clone(), PROVIDER.clone())?));
        }
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(self.authorities.clone());
        Ok(WebPkiServerVerifier::builder_with_provider(roots.into(), PROVIDER.clone()).build()?)
    }
}

impl Trust {
    /// What checks the signatures of a handshake, unless any server will do.
    fn enforcer(&self) -> Option<&Arc<dyn ServerCertVerifier>> {
        self.verifier.as_ref().filter(|_| self.policy.checks != Checks::Warn)
    }

    fn judge(
        &self,
        certificate: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let verifier = self.verifier.as_ref().ok_or(CertificateError::UnknownIssuer)?;
        let verdict = match verifier.verify_server_cert(certificate, intermediates, name, ocsp, now) {
            _ if self.policy.checks == Checks::Chain && intermediates.is_empty() => Ok(ServerCertVerified::assertion()),
            // `openssl req -x509` marks a self-signed certificate as an authority, which the verifier refuses
            // from a server, after checking its dates. It is good if it is the very one that the project trusts,
            // and so is one whose issuer the project does not know.
            Err(rustls::Error::InvalidCertificate(problem))
                if problem == CertificateError::UnknownIssuer
                    || format!("{problem:?}").contains("CaUsedAsEndEntity") =>
            {
                if !self.policy.authorities.iter().any(|authority| authority == certificate) {
                    return Err(CertificateError::UnknownIssuer.into());
                }
                let named = rustls::client::verify_server_name(&ParsedCertificate::try_from(certificate)?, name);
                named.map(|()| ServerCertVerified::assertion())
            }
            verdict => verdict,
        };
        match verdict {
            // The name is checked last, so all else was in order.
            Err(rustls::Error::InvalidCertificate(
                CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. },
            )) if matches!(self.policy.checks, Checks::Issuer | Checks::Chain) => Ok(ServerCertVerified::assertion()),
            verdict => verdict,
        }
    }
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
        match (self.judge(certificate, intermediates, name, ocsp, now), self.policy.checks) {
            (Err(_), Checks::Nothing) => Ok(ServerCertVerified::assertion()),
            (Err(_), Checks::Warn) => {
                let host = name.to_str();
                let warning = format!(
                    "the certificate of {host} is not trusted, and was accepted because certificates are not verified"
                );
                WARNINGS.with_borrow_mut(|warnings| warnings.push(warning));
                Ok(ServerCertVerified::assertion())
            }
            (verdict, _) => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        let Some(verifier) = self.enforcer() else { return Ok(HandshakeSignatureValid::assertion()) };
        verifier.verify_tls12_signature(message, certificate, signature)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        let Some(verifier) = self.enforcer() else { return Ok(HandshakeSignatureValid::assertion()) };
        verifier.verify_tls13_signature(message, certificate, signature)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        PROVIDER.signature_verification_algorithms.supported_schemes()
    }
}
