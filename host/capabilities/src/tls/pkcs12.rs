//! Reads PKCS#12 (RFC 7292), with today's ciphers and with the older ones that Java 8 wrote.

use std::num::NonZero;

use cbc::cipher::block_padding::Pkcs7;
use cbc::cipher::{BlockCipher, BlockDecryptMut, InnerIvInit, KeyInit};
use ring::pbkdf2;

use super::der::Item;
use super::store::{Contents, Problem, wide};
use crate::digests::Algorithm;

const PLAIN_DATA: &str = "1.2.840.113549.1.7.1";
const KEY_BAG: &str = "1.2.840.113549.1.12.10.1.1";
const LOCKED_KEY_BAG: &str = "1.2.840.113549.1.12.10.1.2";
const CERTIFICATE_BAG: &str = "1.2.840.113549.1.12.10.1.3";
/// Far more than any tool asks for, and few enough to end within a step's time.
const MAX_ROUNDS: u32 = 2_000_000;

/// What a derived secret is for.
#[derive(Clone, Copy)]
enum Purpose {
    Key = 1,
    Vector = 2,
    Checksum = 3,
}

type Read<T> = Result<T, Problem>;

pub(super) fn read(bytes: &[u8], password: &str) -> Read<Contents> {
    let whole = top(bytes)?;
    let safes = at(whole, &[1, 1, 0])?.octets();
    if let Some(check) = whole.part(2) {
        verify(check, &safes, password)?;
    }
    let mut contents = Contents::default();
    for safe in top(&safes)?.parts() {
        let inside = at(safe, &[1, 0])?;
        let bags = match at(safe, &[0])?.identifier().as_str() {
            PLAIN_DATA => inside.octets().into_owned(),
            _ => decrypt(at(inside, &[1, 1])?, &at(inside, &[1, 2])?.octets(), password)?,
        };
        for bag in top(&bags)?.parts() {
            let value = at(bag, &[1])?;
            match at(bag, &[0])?.identifier().as_str() {
                CERTIFICATE_BAG => contents.certificates.push(at(value, &[0, 1, 0])?.octets().into_owned()),
                KEY_BAG => contents.keys.push(value.content.to_vec()),
                LOCKED_KEY_BAG => {
                    contents.keys.push(decrypt(at(value, &[0, 0])?, &at(value, &[0, 1])?.octets(), password)?)
                }
                _ => {}
            }
        }
    }
    Ok(contents)
}

fn top(bytes: &[u8]) -> Read<Item<'_>> {
    Item::read(bytes).filter(|item| item.is_sequence()).ok_or(Problem::Malformed)
}

fn at<'a>(start: Item<'a>, route: &[usize]) -> Read<Item<'a>> {
    route.iter().try_fold(start, |item, &index| item.part(index)).ok_or(Problem::Malformed)
}

fn rounds(count: Option<Item<'_>>) -> Read<NonZero<u32>> {
    count
        .map_or(Some(1), Item::number)
        .filter(|count| *count <= MAX_ROUNDS)
        .and_then(NonZero::new)
        .ok_or(Problem::Malformed)
}

fn verify(check: Item<'_>, data: &[u8], password: &str) -> Read<()> {
    let algorithm = match at(check, &[0, 0, 0])?.identifier().as_str() {
        "1.3.14.3.2.26" => Algorithm::Sha1,
        "2.16.840.1.101.3.4.2.1" => Algorithm::Sha256,
        "2.16.840.1.101.3.4.2.2" => Algorithm::Sha384,
        "2.16.840.1.101.3.4.2.3" => Algorithm::Sha512,
        other => return Err(Problem::Algorithm(other.into())),
    };
    let (expected, salt) = (at(check, &[0, 1])?.content, at(check, &[1])?.content);
    let key = derive(algorithm, Purpose::Checksum, password, salt, rounds(check.part(2))?, expected.len().min(64));
    (algorithm.hmac(&key, data) == expected).then_some(()).ok_or(Problem::Password)
}

fn decrypt(scheme: Item<'_>, data: &[u8], password: &str) -> Read<Vec<u8>> {
    let (name, parameters) = (at(scheme, &[0])?.identifier(), at(scheme, &[1])?);
    let older = |purpose, length| {
        Ok(derive(
            Algorithm::Sha1,
            purpose,
            password,
            at(parameters, &[0])?.content,
            rounds(parameters.part(1))?,
            length,
        ))
    };
    match name.as_str() {
        "1.2.840.113549.1.5.13" => decrypt_pbes2(at(parameters, &[0, 1])?, at(parameters, &[1])?, data, password),
        "1.2.840.113549.1.12.1.3" => {
            chained::<des::TdesEde3>(&older(Purpose::Key, 24)?, &older(Purpose::Vector, 8)?, data)
        }
        "1.2.840.113549.1.12.1.5" => chained::<rc2::Rc2>(&older(Purpose::Key, 16)?, &older(Purpose::Vector, 8)?, data),
        "1.2.840.113549.1.12.1.6" => chained::<rc2::Rc2>(&older(Purpose::Key, 5)?, &older(Purpose::Vector, 8)?, data),
        _ => Err(Problem::Algorithm(name)),
    }
}

/// RFC 8018.
fn decrypt_pbes2(derivation: Item<'_>, cipher: Item<'_>, data: &[u8], password: &str) -> Read<Vec<u8>> {
    let function = derivation.parts().find(|part| part.is_sequence()).and_then(|function| function.part(0));
    let function = match function.map(Item::identifier).as_deref() {
        None | Some("1.2.840.113549.2.7") => pbkdf2::PBKDF2_HMAC_SHA1,
        Some("1.2.840.113549.2.9") => pbkdf2::PBKDF2_HMAC_SHA256,
        Some("1.2.840.113549.2.10") => pbkdf2::PBKDF2_HMAC_SHA384,
        Some("1.2.840.113549.2.11") => pbkdf2::PBKDF2_HMAC_SHA512,
        Some(other) => return Err(Problem::Algorithm(other.into())),
    };
    let (mut key, vector) = ([0; 32], at(cipher, &[1])?.content);
    pbkdf2::derive(function, rounds(derivation.part(1))?, at(derivation, &[0])?.content, password.as_bytes(), &mut key);
    match at(cipher, &[0])?.identifier().as_str() {
        "2.16.840.1.101.3.4.1.2" => chained::<aes::Aes128>(&key[..16], vector, data),
        "2.16.840.1.101.3.4.1.22" => chained::<aes::Aes192>(&key[..24], vector, data),
        "2.16.840.1.101.3.4.1.42" => chained::<aes::Aes256>(&key, vector, data),
        "1.2.840.113549.3.7" => chained::<des::TdesEde3>(&key[..24], vector, data),
        other => Err(Problem::Algorithm(other.into())),
    }
}

fn chained<C: BlockCipher + BlockDecryptMut + KeyInit>(key: &[u8], vector: &[u8], data: &[u8]) -> Read<Vec<u8>> {
    let cipher = C::new_from_slice(key).and_then(|cipher| cbc::Decryptor::inner_iv_slice_init(cipher, vector));
    cipher.map_err(|_| Problem::Malformed)?.decrypt_padded_vec_mut::<Pkcs7>(data).map_err(|_| Problem::Password)
}

/// Appendix B of the RFC.
fn derive(
    algorithm: Algorithm,
    purpose: Purpose,
    password: &str,
    salt: &[u8],
    rounds: NonZero<u32>,
    length: usize,
) -> Vec<u8> {
    let size = algorithm.block_size();
    let filled = |bytes: &[u8]| Vec::from_iter(bytes.iter().copied().cycle().take(bytes.len().next_multiple_of(size)));
    let mut input = [vec![purpose as u8; size], filled(salt), filled(&wide(&format!("{password}\0")))].concat();
    let mut output = Vec::new();
    while output.len() < length {
        let hash = (0..rounds.get()).fold(input.clone(), |last, _| algorithm.hash(&last));
        for block in input[size..].chunks_mut(size) {
            let mut carry = 1;
            for (byte, added) in block.iter_mut().zip(filled(&hash)).rev() {
                carry += u16::from(*byte) + u16::from(added);
                (*byte, carry) = (carry as u8, carry >> 8);
            }
        }
        output.extend(hash);
    }
    output.truncate(length);
    output
}
