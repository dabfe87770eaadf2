//! Signs in with NTLMv2 (MS-NLMP), which takes two further requests on one connection.

use std::time::UNIX_EPOCH;

use base64::prelude::{BASE64_STANDARD, Engine};
use md4::{Digest, Md4};
use reqwest::StatusCode;
use reqwest::header::{AUTHORIZATION, HeaderMap, WWW_AUTHENTICATE};
use ring::rand::{SystemRandom, generate};
use stepwell_base::Failure;

use super::SendError;
use super::hop::header_value;
use super::transport::Answer;
use crate::digests::Algorithm::Md5;

const SIGNATURE: &[u8] = b"NTLMSSP\0";
/// Unicode, the target's name, NTLM, always sign, extended session security, and keys of 128 and 56 bits.
const FLAGS: u32 = 0xa008_8205;
/// Among the server's details, the one that holds its time.
const TIMESTAMP: usize = 7;
/// From 1601 to 1970, in the protocol's ticks of 100 ns.
const TICKS_BEFORE_1970: u64 = 116_444_736_000_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Account {
    /// `name` or `DOMAIN\name`.
    pub user: String,
    pub password: String,
    pub workstation: String,
}

impl Account {
    pub fn is_given(&self) -> bool {
        !self.user.is_empty()
    }

    /// Sends a request, and answers the server if it asks for NTLM. A refusal is a response like any other.
    pub fn sign_in(
        &self,
        headers: HeaderMap,
        send: impl Fn(HeaderMap) -> Result<Answer, SendError>,
    ) -> Result<Answer, SendError> {
        let first = send(headers.clone())?;
        let Some(scheme) = ["NTLM", "Negotiate"].into_iter().find(|scheme| offer(&first, scheme).is_some()) else {
            return Ok(first);
        };
        let send_with = |message: &[u8]| {
            let mut headers = headers.clone();
            headers.insert(
                AUTHORIZATION,
                header_value("Authorization", &format!("{scheme} {}", BASE64_STANDARD.encode(message)))?,
            );
            send(headers)
        };
        let second = send_with(&[SIGNATURE, &1u32.to_le_bytes(), &FLAGS.to_le_bytes(), &[0; 16]].concat())?;
        let Some(challenge) = offer(&second, scheme).filter(|challenge| !challenge.is_empty()) else {
            return Ok(second);
        };
        let nonce = generate(&SystemRandom::new()).map_err(|_| Failure::error("cannot get random bytes for NTLM"))?;
        let proof = BASE64_STANDARD.decode(challenge).ok().and_then(|challenge| self.proof(&challenge, nonce.expose()));
        send_with(&proof.ok_or_else(|| Failure::error("the server's NTLM challenge is malformed"))?)
    }

    /// The last of the three messages.
    fn proof(&self, challenge: &[u8], nonce: [u8; 8]) -> Option<Vec<u8>> {
        let server_nonce = challenge.get(24..32).filter(|_| challenge.starts_with(SIGNATURE))?;
        let details = match (number(challenge, 40), number(challenge, 44)) {
            (Some(length), Some(start)) => challenge.get(start..start + length)?,
            _ => &[],
        };
        let now = (TICKS_BEFORE_1970 + (UNIX_EPOCH.elapsed().ok()?.as_nanos() / 100) as u64).to_le_bytes();
        let server_time = detail(details, TIMESTAMP);
        let (domain, user) = self.user.split_once('\\').unwrap_or(("", &self.user));
        let key = Md5.hmac(&Md4::digest(wide(&self.password)), &wide(&(user.to_uppercase() + domain)));
        let signed = |data: &[u8]| [&Md5.hmac(&key, &[server_nonce, data].concat()), data].concat();
        let claim =
            [&[1, 1, 0, 0, 0, 0, 0, 0], server_time.unwrap_or(&now), &nonce, &[0; 4], details, &[0; 4]].concat();
        let older = if server_time.is_some() { vec![0; 24] } else { signed(&nonce) };

        let fields = [older, signed(&claim), wide(domain), wide(user), wide(&self.workstation), Vec::new()];
        let (mut message, mut start) = ([SIGNATURE, &3u32.to_le_bytes()].concat(), 64u32);
        for field in &fields {
            let length = u16::try_from(field.len()).ok()?;
            message.extend([&length.to_le_bytes()[..], &length.to_le_bytes(), &start.to_le_bytes()].concat());
            start += u32::from(length);
        }
        Some([message, FLAGS.to_le_bytes().into(), fields.concat()].concat())
    }
}

/// What follows a scheme in a response that asks for it.
fn offer<'a>(answer: &'a Answer, scheme: &str) -> Option<&'a str> {
    let headers = answer.headers.get_all(WWW_AUTHENTICATE).iter().filter(|_| answer.status == StatusCode::UNAUTHORIZED);
    headers.filter_map(|header| header.to_str().ok()).flat_map(|header| header.split(',')).find_map(|offer| {
        let (name, rest) = offer.trim().split_once(' ').unwrap_or((offer.trim(), ""));
        name.eq_ignore_ascii_case(scheme).then_some(rest.trim())
    })
}

fn detail(mut details: &[u8], wanted: usize) -> Option<&[u8]> {
    loop {
        let kind = number(details, 0)?;
        let (value, rest) = details.get(4..)?.split_at_checked(number(details, 2)?)?;
        if kind == wanted {
            return Some(value);
        }
        details = rest;
    }
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?).into())
}

fn wide(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
