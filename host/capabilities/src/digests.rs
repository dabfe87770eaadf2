//! Hashes, and the signatures that are made with them.

use md5::Digest;
use ring::digest;
use stepwell_base::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Md5,
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

impl Algorithm {
    pub fn named(name: &str) -> Result<Self, Failure> {
        Ok(match name.to_ascii_uppercase().replace('-', "").as_str() {
            "MD5" => Self::Md5,
            "SHA" | "SHA1" => Self::Sha1,
            "SHA256" => Self::Sha256,
            "SHA384" => Self::Sha384,
            "SHA512" => Self::Sha512,
            _ => {
                let unknown = Failure::error(format!("there is no digest algorithm \"{name}\""));
                return Err(unknown.help("use MD5, SHA-1, SHA-256, SHA-384 or SHA-512"));
            }
        })
    }

    pub fn hash(self, data: &[u8]) -> Vec<u8> {
        let algorithm = match self {
            Self::Md5 => return md5::Md5::digest(data).to_vec(),
            Self::Sha1 => &digest::SHA1_FOR_LEGACY_USE_ONLY,
            Self::Sha256 => &digest::SHA256,
            Self::Sha384 => &digest::SHA384,
            Self::Sha512 => &digest::SHA512,
        };
        digest::digest(algorithm, data).as_ref().to_vec()
    }

    /// RFC 2104. The library has none for MD5.
    pub fn hmac(self, key: &[u8], data: &[u8]) -> Vec<u8> {
        let mut key = if key.len() > self.block_size() { self.hash(key) } else { key.to_vec() };
        key.resize(self.block_size(), 0);
        let padded =
            |pad: u8, rest: &[u8]| self.hash(&[&Vec::from_iter(key.iter().map(|byte| byte ^ pad)), rest].concat());
        padded(0x5c, &padded(0x36, data))
    }

    pub fn block_size(self) -> usize {
        if matches!(self, Self::Sha384 | Self::Sha512) { 128 } else { 64 }
    }
}
