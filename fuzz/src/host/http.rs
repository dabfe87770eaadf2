//! Charsets, NTLM's challenge and URLs. Nothing is sent.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../host/capabilities/src/http/address.rs"]
mod address;
#[path = "../../../host/capabilities/src/http/charset.rs"]
mod charset;
#[path = "../../../host/capabilities/src/http/ntlm.rs"]
mod ntlm;

/// What those files take from the ones that send requests.
mod hop {
    pub fn header_value(_: &str, value: &str) -> Result<reqwest::header::HeaderValue, stepwell_base::Failure> {
        Ok(value.parse().unwrap())
    }
}

mod transport {
    pub struct Answer {
        pub status: reqwest::StatusCode,
        pub headers: reqwest::header::HeaderMap,
    }
}

use std::cell::RefCell;

use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::StatusCode;
use reqwest::header::{AUTHORIZATION, CONTENT_TYPE, HeaderMap, HeaderValue, WWW_AUTHENTICATE};
use stepwell_base::Value;
use stepwell_capabilities::http::{Pair, SendError};

use crate::{Inputs, Property, text};

const CHALLENGE: &[u8] = b"NTLMSSP\0\x02\0\0\0\0\0\0\0\x30\0\0\0\x05\x82\x88\xa012345678\0\0\0\0\0\0\0\0\
    \x16\0\x16\0\x30\0\0\0\x02\0\x02\0A\0\x07\0\x08\0abcdefgh\0\0\0\0";

pub const CHARSETS: Property = Property::new(
    "a body keeps its bytes, and a text survives its charset",
    charsets,
    Inputs {
        texts: &["text/plain; Charset=\"utf-8\"\né €"],
        files: &[
            b"application/json\n\xFF\xFE{\0}\0",
            b"a/xml\n<?xml encoding='Shift_JIS'?>\x82\xA0",
            b"text/csv\n\xE9",
        ],
        pieces: ";~=~; charset=utf-16~; charset=iso-2022-jp~text/",
    },
);
pub const NTLM: Property = Property::new(
    "any NTLM challenge gets a well-formed answer or an error",
    challenges,
    Inputs { texts: &[], files: &[CHALLENGE], pieces: "\0\0~\x07\0" },
);
pub const URLS: Property = Property::new(
    "a URL takes any query, and an error hides its password",
    urls,
    Inputs::texts(&["shop.test:8080/a b?c=é#d", "[::1]/"], ":~/~//~@~?~&~=~#~%~+~[~]~://"),
);

fn charsets(bytes: &[u8]) -> bool {
    let text = format!("a{}", text(bytes));
    for label in ["utf-8", "UTF-16", "utf-16be", "windows-1252", "gb18030"] {
        let content_type = format!("text/plain; charset={label}");
        match charset::encode(&Value::text(&*text), Some(&content_type)) {
            // Private characters have no one place in GB 18030.
            Ok(_) if text.contains(|c| matches!(c, '\u{E000}'..='\u{F8FF}')) => {}
            Ok(sent) => {
                let headers = HeaderMap::from_iter([(CONTENT_TYPE, content_type.parse().unwrap())]);
                assert_eq!(charset::decode(sent, &headers).as_text(), text, "{label}");
            }
            Err(_) => assert!(!text.is_ascii() && !label.to_lowercase().starts_with("utf")),
        }
    }
    let (content_type, body) = bytes.split_at(bytes.iter().position(|byte| *byte == b'\n').map_or(0, |at| at + 1));
    let Ok(content_type) = HeaderValue::from_bytes(content_type.trim_ascii_end()) else { return false };
    assert_eq!(charset::decode(body.to_vec(), &HeaderMap::from_iter([(CONTENT_TYPE, content_type)])).as_bytes(), body);
    true
}

fn challenges(bytes: &[u8]) -> bool {
    let (offer, sent) = (format!("NTLM {}", BASE64_STANDARD.encode(bytes)), RefCell::new(Vec::new()));
    let account = ntlm::Account { user: "SHOP\\ann".into(), password: "tea".into(), workstation: "till".into() };
    let outcome = account.sign_in(HeaderMap::new(), |headers| {
        let message = headers.get(AUTHORIZATION).map(|value| BASE64_STANDARD.decode(&value.as_bytes()[5..]).unwrap());
        sent.borrow_mut().extend(message);
        let headers = HeaderMap::from_iter([(WWW_AUTHENTICATE, offer.parse().unwrap())]);
        Ok(transport::Answer { status: StatusCode::UNAUTHORIZED, headers })
    });
    let [_, proof] = &sent.into_inner()[..] else {
        assert!(outcome.is_err() || bytes.is_empty());
        return false;
    };
    // Its six fields follow its head, one after another.
    let end = proof[12..60].chunks(8).fold(64, |start, field| {
        assert_eq!(field[4..], u32::to_le_bytes(start));
        start + u32::from(u16::from_le_bytes([field[0], field[1]]))
    });
    assert_eq!(end as usize, proof.len());
    true
}

fn urls(bytes: &[u8]) -> bool {
    let text = text(bytes);
    match address::parse(&format!("http://ann:hunter2@{text}")) {
        Ok(mut url) => {
            address::add_query(&mut url, &[(text.clone(), text.clone())]);
            assert_eq!(url.query_pairs().last(), Some((text.as_str().into(), text.as_str().into())));
            assert!(
                address::take_credentials(&mut url).unwrap().starts_with(b"ann:hunter2") && url.password().is_none()
            );
            true
        }
        Err(failure) => {
            assert!(text.contains("hunter2") || !failure.message.contains("hunter2"), "{failure}");
            false
        }
    }
}
