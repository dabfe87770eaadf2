//! Compares PNG pictures, and draws where they differ.

mod likeness;
mod picture;
#[cfg(test)]
mod tests;

pub use likeness::Likeness;
use picture::Picture;
use stepwell_base::{Deadline, Failure};

const RED: [u8; 3] = [255, 0, 0];

#[derive(Debug)]
pub struct Difference {
    /// Width and height.
    pub expected: (u32, u32),
    pub actual: (u32, u32),
    /// How many differ, counting those that only one picture has.
    pub pixels: u64,
    /// A PNG of the actual picture, faded, with those pixels in red.
    pub picture: Vec<u8>,
}

/// `None` if the pictures are alike.
pub fn compare(
    expected: &[u8],
    actual: &[u8],
    likeness: Likeness,
    deadline: &Deadline,
) -> Result<Option<Difference>, Failure> {
    let (expected, actual) = (Picture::decode(expected, "expected")?, Picture::decode(actual, "actual")?);
    let mut marked = Picture::blank(expected.width.max(actual.width), expected.height.max(actual.height))?;
    let differs = likeness.test(&expected, &actual);
    let mut pixels = 0;
    for y in 0..marked.height {
        deadline.check()?;
        for x in 0..marked.width {
            let colour = match (expected.get(x, y), actual.get(x, y)) {
                (Some(_), Some(colour)) if !differs(x, y) => colour.map(|part| 191 + part / 4),
                (None, None) => continue,
                _ => RED,
            };
            pixels += u64::from(colour == RED);
            marked.set(x, y, colour);
        }
    }
    if pixels == 0 {
        return Ok(None);
    }
    Ok(Some(Difference { expected: expected.size(), actual: actual.size(), pixels, picture: marked.encode()? }))
}
