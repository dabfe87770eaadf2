//! The texts that no output may show, and finding them however they are written.

mod decode;
mod events;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use aho_corasick::AhoCorasick;
use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};
use stepwell_base::Failure;

const MASK: &str = "*****";
/// What all secrets of a run may add up to.
const MAX_BYTES: usize = 16 << 20;
/// Part of a secret is looked for only from this length, below which it is ordinary text.
const SHORTEST_PART: usize = 4;
/// How many encodings may be stacked, as in a URL inside JSON.
const MAX_ENCODINGS: u32 = 2;

#[derive(Default)]
pub(crate) struct Secrets(RwLock<Known>);

#[derive(Default)]
struct Known {
    secrets: HashSet<String>,
    bytes: usize,
    /// Each less than half the size of the one before, so that a new secret in every scenario
    /// does not rebuild a searcher for all of them.
    batches: Vec<Batch>,
}

struct Batch {
    forms: Vec<Form>,
    searcher: AhoCorasick,
}

struct Form {
    text: String,
    is_base64: bool,
}

impl Secrets {
    pub fn add(&self, secret: &str) -> Result<(), Failure> {
        let secret = secret.trim();
        if secret.is_empty() || self.known().secrets.contains(secret) {
            return Ok(());
        }
        let mut known = self.0.write().unwrap_or_else(PoisonError::into_inner);
        if known.bytes + secret.len() > MAX_BYTES {
            return Err(Failure::error(format!("the secrets of a run may hold {} MiB at most", MAX_BYTES >> 20)));
        }
        let mut forms = forms_of(secret);
        while let Some(batch) = known.batches.pop_if(|batch| batch.forms.len() <= 2 * forms.len()) {
            forms.extend(batch.forms);
        }
        let searcher = AhoCorasick::builder()
            .ascii_case_insensitive(true)
            .kind(Some(aho_corasick::AhoCorasickKind::NoncontiguousNFA))
            .build(forms.iter().map(|form| &form.text))
            .map_err(|error| Failure::error(format!("cannot mask a secret: {error}")))?;
        known.batches.push(Batch { forms, searcher });
        known.bytes += secret.len();
        known.secrets.insert(secret.to_owned());
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.known().secrets.is_empty()
    }

    pub fn occur_in(&self, text: &[u8]) -> bool {
        let known = self.known();
        !known.secrets.is_empty() && !known.find(text, MAX_ENCODINGS).is_empty()
    }

    pub fn mask(&self, text: &mut String) {
        if let Some(masked) = self.masked(text.as_bytes()) {
            *text = String::from_utf8_lossy(&masked).into_owned();
        }
    }

    /// The text with its secrets masked and its line breaks kept, if it holds any.
    fn masked(&self, text: &[u8]) -> Option<Vec<u8>> {
        let known = self.known();
        let mut places = known.find(text, MAX_ENCODINGS);
        places.extend(known.find_abbreviated(text));
        places.sort_by_key(|place| place.start);
        places.first()?;
        let (mut out, mut done) = (Vec::with_capacity(text.len()), 0);
        for place in places {
            if place.start > done || out.is_empty() {
                out.extend(&text[done..place.start]);
                out.extend(MASK.as_bytes());
            }
            let hidden = text.get(done.max(place.start)..place.end).unwrap_or_default();
            out.extend(hidden.iter().filter(|byte| **byte == b'\n'));
            done = done.max(place.end);
        }
        out.extend(&text[done..]);
        Some(out)
    }

    fn known(&self) -> RwLockReadGuard<'_, Known> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Known {
    fn find(&self, text: &[u8], encodings: u32) -> Vec<Range<usize>> {
        let mut places = Vec::new();
        for batch in &self.batches {
            places.extend(batch.searcher.find_overlapping_iter(text).filter_map(|found| {
                let form = &batch.forms[found.pattern()];
                let exact = || text[found.range()] == *form.text.as_bytes();
                if form.is_base64 {
                    return exact().then(|| widen_base64(text, found.range()));
                }
                // A short secret in another letter case is more likely an ordinary word.
                (form.text.len() >= 2 * SHORTEST_PART || exact()).then(|| found.range())
            }));
        }
        if encodings > 0 {
            for view in decode::views(text) {
                places.extend(self.find(&view.text, encodings - 1).into_iter().map(|place| view.original(place)));
            }
        }
        places
    }

    /// The start or end of a secret beside the `…` with which a message cut it short.
    fn find_abbreviated(&self, text: &[u8]) -> Vec<Range<usize>> {
        let ellipsis = "…".as_bytes();
        let cuts = text.windows(ellipsis.len()).enumerate().filter(|(_, window)| *window == ellipsis);
        let mut places = Vec::new();
        for (at, _) in cuts {
            let (before, after) = (&text[..at], &text[at + ellipsis.len()..]);
            for secret in self.secrets.iter().map(String::as_bytes) {
                let mut lengths = (SHORTEST_PART..secret.len()).rev();
                let head = lengths.clone().find(|&length| before.ends_with(&secret[..length]));
                let tail = lengths.find(|&length| after.starts_with(&secret[secret.len() - length..]));
                places.extend(head.map(|length| at - length..at));
                places.extend(tail.map(|length| at + ellipsis.len()..at + ellipsis.len() + length));
            }
        }
        places
    }
}

fn forms_of(secret: &str) -> Vec<Form> {
    let lines = secret.lines().map(str::trim).filter(|line| line.len() >= 2 * SHORTEST_PART);
    let mut plain: Vec<&str> = std::iter::once(secret).chain(lines).collect();
    plain.dedup();
    // Base64 looks different at each of three offsets. Only the characters that do not
    // depend on the neighbouring bytes are kept.
    let mut encoded = Vec::new();
    for offset in 0..3 {
        let padded = [&[0; 2][..offset], secret.as_bytes()].concat();
        let own = (offset * 8).div_ceil(6)..padded.len() * 8 / 6;
        if own.len() >= SHORTEST_PART {
            encoded.extend(
                [STANDARD_NO_PAD, URL_SAFE_NO_PAD].map(|engine| engine.encode(&padded)[own.clone()].to_owned()),
            );
        }
    }
    encoded.dedup();
    let plain = plain.into_iter().map(|text| Form { text: text.to_owned(), is_base64: false });
    plain.chain(encoded.into_iter().map(|text| Form { text, is_base64: true })).collect()
}

/// Takes in the characters at both ends that hold some of the secret's bits, and the padding.
fn widen_base64(text: &[u8], place: Range<usize>) -> Range<usize> {
    let is_digit = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+/-_=".contains(byte);
    let before = text[..place.start].iter().rev().take(1).take_while(is_digit).count();
    let after = text[place.end..].iter().take(3).take_while(is_digit).count();
    place.start - before..place.end + after
}

#[cfg(test)]
mod tests {
    use base64::engine::general_purpose::STANDARD;

    use super::*;

    fn masked(secret: &str, text: &str) -> String {
        let (secrets, mut text) = (Secrets::default(), text.to_owned());
        secrets.add(secret).unwrap();
        secrets.mask(&mut text);
        text
    }

    #[test]
    fn a_secret_is_masked_in_every_encoding() {
        let forms = [
            "p@ss \"w1é",
            "p%40ss%20%22w1%C3%A9",
            "p%40ss+%22w1%c3%a9",
            "p@ss%20%22w1%C3%A9",
            r#"p@ss \"w1\u00e9"#,
            r#"p@ss \\\"w1é"#,
            "p&#64;ss &quot;w1&#xe9;",
            "p%40ss+%5C%22w1%C3%A9",
        ];
        for form in forms {
            assert_eq!(masked("p@ss \"w1é", &format!("a={form}&b")), "a=*****&b", "{form}");
        }
    }

    #[test]
    fn a_secret_is_masked_inside_base64_at_any_offset() {
        for user in ["a", "ab", "abc"] {
            let shown = masked("p@ss w1", &STANDARD.encode(format!("{user}:p@ss w1")));
            assert!(shown.ends_with(MASK) && shown.len() <= MASK.len() + 5, "{shown}");
        }
    }

    #[test]
    fn a_secret_that_was_cut_short_is_masked() {
        assert_eq!(masked("hunter2hunter3", "got \"hunter2hu…\" and …2hunter3"), "got \"*****…\" and …*****");
    }

    #[test]
    fn every_one_of_many_secrets_is_found() {
        let secrets = Secrets::default();
        (0..200).for_each(|n| secrets.add(&format!("token-{n}-end")).unwrap());
        assert!((0..200).all(|n| secrets.occur_in(format!("a token-{n}-end b").as_bytes())));
        assert!(!secrets.occur_in(b"token-200-end"));
        assert!(secrets.known().batches.len() < 12);
    }

    #[test]
    fn masking_keeps_line_numbers() {
        assert_eq!(masked("one\ntwo", "a one\ntwo b"), "a *****\n b");
    }
}
