//! Undoes the escapes that a secret may travel in, remembering where each byte came from.

use std::ops::Range;

/// A text with one kind of escape undone.
pub(super) struct View {
    pub text: Vec<u8>,
    /// After each escape: how far this text, and the original, have come.
    marks: Vec<(usize, usize)>,
}

impl View {
    pub fn original(&self, place: Range<usize>) -> Range<usize> {
        let back = |at: usize| {
            let (new, old) = self.marks[self.marks.partition_point(|(new, _)| *new <= at) - 1];
            old + at - new
        };
        back(place.start)..back(place.end)
    }
}

/// Reads an escape at the start of a text into a buffer, and gives the length that it had.
type Escape = fn(&[u8], &mut Vec<u8>) -> Option<usize>;

/// The views in which the text differs from itself.
pub(super) fn views(text: &[u8]) -> impl Iterator<Item = View> {
    // A form differs from a URL only where there is a plus.
    let kinds: [(u8, Escape); 4] = [(b'%', percent), (b'+', form), (b'\\', backslash), (b'&', entity)];
    kinds.into_iter().filter(|(opener, _)| text.contains(opener)).filter_map(|(_, escape)| {
        let (mut view, mut at) = (View { text: Vec::with_capacity(text.len()), marks: vec![(0, 0)] }, 0);
        while let Some(&byte) = text.get(at) {
            if let Some(length) = escape(&text[at..], &mut view.text) {
                at += length;
                view.marks.push((view.text.len(), at));
            } else {
                view.text.push(byte);
                at += 1;
            }
        }
        (view.marks.len() > 1).then_some(view)
    })
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    u32::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()
}

fn push(c: char, out: &mut Vec<u8>) {
    out.extend(c.encode_utf8(&mut [0; 4]).as_bytes());
}

fn percent(text: &[u8], out: &mut Vec<u8>) -> Option<usize> {
    out.push(u8::try_from(number(text.strip_prefix(b"%")?.get(..2)?, 16)?).ok()?);
    Some(3)
}

fn form(text: &[u8], out: &mut Vec<u8>) -> Option<usize> {
    if !text.starts_with(b"+") {
        return percent(text, out);
    }
    out.push(b' ');
    Some(1)
}

fn backslash(text: &[u8], out: &mut Vec<u8>) -> Option<usize> {
    let (c, length) = match *text.strip_prefix(b"\\")?.first()? {
        b'u' => {
            let unit = |at: usize| u16::try_from(number(text.get(at..at + 6)?.strip_prefix(b"\\u")?, 16)?).ok();
            let c = char::decode_utf16([unit(0), unit(6)].into_iter().map_while(|unit| unit)).next()?.ok()?;
            (c, 6 * c.len_utf16())
        }
        b'n' => ('\n', 2),
        b'r' => ('\r', 2),
        b't' => ('\t', 2),
        other if other.is_ascii_punctuation() => (char::from(other), 2),
        _ => return None,
    };
    push(c, out);
    Some(length)
}

fn entity(text: &[u8], out: &mut Vec<u8>) -> Option<usize> {
    text.strip_prefix(b"&")?;
    let end = text.iter().take(12).position(|byte| *byte == b';')?;
    let c = match &text[1..end] {
        b"amp" => '&',
        b"lt" => '<',
        b"gt" => '>',
        b"quot" => '"',
        b"apos" => '\'',
        [b'#', b'x' | b'X', digits @ ..] => char::from_u32(number(digits, 16)?)?,
        [b'#', digits @ ..] => char::from_u32(number(digits, 10)?)?,
        _ => return None,
    };
    push(c, out);
    Some(end + 1)
}
