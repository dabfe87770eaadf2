//! Makes inputs from a seed, by damaging sound samples.

use fastrand::Rng;

/// What any parser may trip over.
const AWKWARD: &str =
    "\n~\n~\r~ ~\t~\\~\"~'~a~0~é~😀~\u{A0}~\u{FEFF}~\u{2028}~\u{FFFF}~-1~4294967295~9223372036854775807";
const LONGEST: usize = 32 << 10;

#[derive(Clone, Copy)]
pub struct Inputs {
    pub texts: &'static [&'static str],
    pub files: &'static [&'static [u8]],
    /// The words and signs of the format, with `~` between them.
    pub pieces: &'static str,
}

impl Inputs {
    pub const fn texts(texts: &'static [&'static str], pieces: &'static str) -> Self {
        Self { texts, files: &[], pieces }
    }

    /// The first seeds give the samples as they are.
    pub fn make(&self, seed: u64) -> Vec<u8> {
        let samples = Vec::from_iter(self.texts.iter().map(|text| text.as_bytes()).chain(self.files.iter().copied()));
        if let Some(sample) = samples.get(seed as usize) {
            return sample.to_vec();
        }
        let mut random = Rng::with_seed(seed);
        let pieces = Vec::from_iter(self.pieces.split('~').chain(AWKWARD.split('~')).map(str::as_bytes));
        if random.u8(..5) == 0 {
            return (0..random.usize(..16)).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect();
        }
        let mut input = samples[random.usize(..samples.len())].to_vec();
        for _ in 0..random.usize(1..4) {
            let piece = pieces[random.usize(..pieces.len())];
            damage(&mut input, piece, &mut random);
        }
        input.truncate(LONGEST);
        input
    }
}

fn damage(input: &mut Vec<u8>, piece: &[u8], random: &mut Rng) {
    let at = random.usize(..=input.len());
    let around = |ends: fn(&u8) -> bool| {
        let start = input[..at].iter().rposition(ends).map_or(0, |end| end + 1);
        start..input[at..].iter().position(ends).map_or(input.len(), |length| at + length)
    };
    let (word, line) = (around(|byte| !byte.is_ascii_alphanumeric()), around(|byte| *byte == b'\n'));
    let some = at..input.len().min(at + random.usize(1..8));
    let (place, new) = match random.u8(..20) {
        0..6 => (at..at, piece.to_vec()),
        6..10 => (word, piece.to_vec()),
        10..12 => (some, Vec::new()),
        12 => (at..at, input[some].to_vec()),
        13 => (line, Vec::new()),
        14 => (line.start..line.start, [&input[line], b"\n"].concat()),
        15 => (line.start..line.start, piece.to_vec()),
        16 => (at..input.len(), Vec::new()),
        17 => (at..at, piece.repeat(random.usize(2..200))),
        _ => (at..input.len().min(at + 1), vec![random.u8(..)]),
    };
    input.splice(place, new);
}
