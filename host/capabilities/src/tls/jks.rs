//! Reads the JKS format, which was Java's own.

use super::der::Item;
use super::store::{Contents, Problem, wide};
use crate::digests::Algorithm::Sha1;

pub(super) const MAGIC: [u8; 4] = [0xfe, 0xed, 0xfe, 0xed];
/// The format mixes these words into its checksum.
const SALT: &[u8] = b"Mighty Aphrodite";
const HASH_BYTES: usize = 20;
const KEY_ENTRY: usize = 1;

/// As in Java, certificates can be read without the password.
pub(super) fn read(bytes: &[u8], password: Option<&str>) -> Result<Contents, Problem> {
    let (body, checksum) = bytes.split_last_chunk::<HASH_BYTES>().ok_or(Problem::Malformed)?;
    let secret = wide(password.unwrap_or_default());
    if password.is_some() && Sha1.hash(&[&secret, SALT, body].concat()) != checksum {
        return Err(Problem::Password);
    }
    entries(&mut Reader(body), &secret).ok_or(Problem::Malformed)
}

fn entries(reader: &mut Reader<'_>, secret: &[u8]) -> Option<Contents> {
    let (_magic, version, mut contents) = (reader.take(4)?, reader.number(4)?, Contents::default());
    for _ in 0..reader.number(4)? {
        let (kind, _alias, _date) = (reader.number(4)?, reader.counted(2)?, reader.take(8)?);
        let mut certificates = 1;
        if kind == KEY_ENTRY {
            contents.keys.extend(unlock(Item::read(reader.counted(4)?)?.part(1)?.content, secret));
            certificates = reader.number(4)?;
        }
        for _ in 0..certificates {
            if version > 1 {
                let _type = reader.counted(2)?;
            }
            contents.certificates.push(reader.counted(4)?.to_vec());
        }
    }
    Some(contents)
}

/// A seed, the key under a stream of hashes that starts from the seed, and a checksum.
fn unlock(locked: &[u8], secret: &[u8]) -> Option<Vec<u8>> {
    let (seed, rest) = locked.split_first_chunk::<HASH_BYTES>()?;
    let (hidden, checksum) = rest.split_last_chunk::<HASH_BYTES>()?;
    let stream = std::iter::successors(Some(seed.to_vec()), |last| Some(Sha1.hash(&[secret, last].concat())));
    let key: Vec<u8> = hidden.iter().zip(stream.skip(1).flatten()).map(|(byte, mask)| byte ^ mask).collect();
    (Sha1.hash(&[secret, &key].concat()) == checksum).then_some(key)
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn number(&mut self, width: usize) -> Option<usize> {
        Some(self.take(width)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    /// Bytes that follow their count.
    fn counted(&mut self, width: usize) -> Option<&'a [u8]> {
        self.number(width).and_then(|count| self.take(count))
    }
}
