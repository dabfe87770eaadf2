//! Just enough of ASN.1's encoding to walk through a key store.

use std::borrow::Cow;

pub(super) const INTEGER: u8 = 0x02;
pub(super) const BITS: u8 = 0x03;
pub(super) const OCTETS: u8 = 0x04;
pub(super) const SEQUENCE: u8 = 0x30;
/// The optional field numbered 1.
pub(super) const SECOND: u8 = 0xa1;
const CONSTRUCTED: u8 = 0x20;
const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    tag: u8,
    pub(super) content: &'a [u8],
}

impl<'a> Item<'a> {
    /// The item that starts the bytes.
    pub(super) fn read(bytes: &'a [u8]) -> Option<Self> {
        split(bytes, 0).map(|(item, _)| item)
    }

    pub(super) fn parts(self) -> impl Iterator<Item = Self> {
        let mut rest = self.content;
        std::iter::from_fn(move || split(rest, 0).map(|(item, after)| (rest = after, item).1))
    }

    pub(super) fn part(self, index: usize) -> Option<Self> {
        self.parts().nth(index)
    }

    /// The bytes of a string, which some writers cut into pieces.
    pub(super) fn octets(self) -> Cow<'a, [u8]> {
        if self.tag & CONSTRUCTED == 0 {
            self.content.into()
        } else {
            self.parts().flat_map(|piece| piece.content).copied().collect()
        }
    }

    pub(super) fn number(self) -> Option<u32> {
        self.content.iter().try_fold(0u32, |number, &byte| number.checked_mul(256)?.checked_add(byte.into()))
    }

    pub(super) fn is_sequence(self) -> bool {
        self.tag == SEQUENCE
    }

    /// An object identifier, in its dotted form.
    pub(super) fn identifier(self) -> String {
        let arcs = self.content.split_inclusive(|byte| byte & 0x80 == 0);
        let mut arcs = arcs.map(|arc| arc.iter().fold(0u64, |number, byte| number << 7 | u64::from(byte & 0x7f)));
        let first = arcs.next().unwrap_or_default();
        let top = (first / 40).min(2);
        arcs.fold(format!("{top}.{}", first - 40 * top), |dotted, arc| format!("{dotted}.{arc}"))
    }
}

/// An item of under 256 bytes.
pub(super) fn write(tag: u8, content: &[u8]) -> Option<Vec<u8>> {
    let length = u8::try_from(content.len()).ok()?;
    let head: &[u8] = if length < 0x80 { &[tag, length] } else { &[tag, 0x81, length] };
    Some([head, content].concat())
}

fn split(bytes: &[u8], depth: usize) -> Option<(Item<'_>, &[u8])> {
    let (&[tag, first], rest) = bytes.split_first_chunk()?;
    let (content, rest) = match first {
        0..0x80 => rest.split_at_checked(first.into())?,
        // The content goes on until two zeros.
        0x80 if depth < MAX_DEPTH => {
            let mut end = rest;
            while !end.starts_with(&[0, 0]) {
                end = split(end, depth + 1)?.1;
            }
            (&rest[..rest.len() - end.len()], &end[2..])
        }
        0x80 => return None,
        _ => {
            let (length, rest) = rest.split_at_checked((first & 0x7f).into())?;
            rest.split_at_checked(Item { tag, content: length }.number()? as usize)?
        }
    };
    Some((Item { tag, content }, rest))
}
