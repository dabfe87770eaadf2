//! Certificates made for one test, and TLS servers' configurations that use them.

use std::sync::Arc;

use rcgen::{BasicConstraints, CertificateParams, DnType, IsCa, Issuer, KeyPair};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::server::WebPkiClientVerifier;
use rustls::{RootCertStore, ServerConfig};

/// A certificate and its key, as PEM.
pub struct Identity {
    pub certificate: String,
    pub key: String,
}

impl Identity {
    /// A self-signed authority, which also lists `name` as a host.
    pub fn authority(name: &str) -> Self {
        let key = KeyPair::generate().unwrap();
        Self { certificate: authority_params(name).self_signed(&key).unwrap().pem(), key: key.serialize_pem() }
    }

    pub fn issue(&self, name: &str) -> Self {
        let issuer = Issuer::new(authority_params(name), KeyPair::from_pem(&self.key).unwrap());
        let key = KeyPair::generate().unwrap();
        let certificate = CertificateParams::new([name.to_owned()]).unwrap().signed_by(&key, &issuer).unwrap();
        Self { certificate: certificate.pem(), key: key.serialize_pem() }
    }

    /// With `clients`, the server demands a certificate signed by that authority.
    pub fn server_config(&self, clients: Option<&Self>) -> ServerConfig {
        #[allow(deprecated, reason = "ring is the provider that Stepwell is built with")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let verifier = clients.map_or_else(WebPkiClientVerifier::no_client_auth, |authority| {
            let mut roots = RootCertStore::empty();
            roots.add(authority.der()).unwrap();
            WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone()).build().unwrap()
        });
        ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_client_cert_verifier(verifier)
            .with_single_cert(vec![self.der()], PrivateKeyDer::from_pem_slice(self.key.as_bytes()).unwrap())
            .unwrap()
    }

    fn der(&self) -> CertificateDer<'static> {
        CertificateDer::from_pem_slice(self.certificate.as_bytes()).unwrap()
    }
}

fn authority_params(name: &str) -> CertificateParams {
    let mut params = CertificateParams::new([name.to_owned()]).unwrap();
    params.distinguished_name.push(DnType::CommonName, "Test authority");
    params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
    params
}
