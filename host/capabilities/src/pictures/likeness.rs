//! The ways in which two pictures can be alike, each as a test of one pixel.

use super::picture::Picture;

/// Of the 255 steps of red, green or blue, a change of this many goes unnoticed.
const UNNOTICED: u8 = 12;
/// Neighbours this far apart make an outline that the other picture must have too.
const SHARP: u8 = 48;
/// The side of the squares by which layout is judged.
const SQUARE: usize = 8;

/// `wit/pictures.wit` says what each means.
#[derive(Clone, Copy, Debug)]
pub enum Likeness {
    Pixels,
    Appearance,
    Outlines,
    Layout,
}

type Test<'a> = Box<dyn Fn(usize, usize) -> bool + 'a>;

impl Likeness {
    /// Tells whether the pictures differ at a pixel that both have.
    pub(super) fn test<'a>(self, one: &'a Picture, other: &'a Picture) -> Test<'a> {
        match self {
            Self::Pixels => Box::new(|x, y| one.get(x, y) != other.get(x, y)),
            Self::Appearance => Box::new(|x, y| distance(one.get(x, y), other.get(x, y)) > UNNOTICED),
            Self::Outlines => Box::new(|x, y| {
                let (one, other) = (contrast(one, x, y), contrast(other, x, y));
                one.max(other) > SHARP && one.min(other) == 0
            }),
            Self::Layout => {
                let (one, other) = (Squares::of(one), Squares::of(other));
                Box::new(move |x, y| {
                    let (x, y) = (x / SQUARE, y / SQUARE);
                    one.is_used(x, y) && !other.is_used_near(x, y) || other.is_used(x, y) && !one.is_used_near(x, y)
                })
            }
        }
    }
}

fn distance(one: Option<[u8; 3]>, other: Option<[u8; 3]>) -> u8 {
    let Some((one, other)) = one.zip(other) else { return 0 };
    one[0].abs_diff(other[0]).max(one[1].abs_diff(other[1])).max(one[2].abs_diff(other[2]))
}

/// How much a pixel differs from those to its right and below it.
fn contrast(picture: &Picture, x: usize, y: usize) -> u8 {
    let own = picture.get(x, y);
    distance(own, picture.get(x + 1, y)).max(distance(own, picture.get(x, y + 1)))
}

/// Which squares of a picture hold an outline.
struct Squares {
    columns: usize,
    used: Vec<bool>,
}

impl Squares {
    fn of(picture: &Picture) -> Self {
        let columns = picture.width.div_ceil(SQUARE);
        let mut used = vec![false; columns * picture.height.div_ceil(SQUARE)];
        for y in 0..picture.height {
            for x in 0..picture.width {
                used[y / SQUARE * columns + x / SQUARE] |= contrast(picture, x, y) > UNNOTICED;
            }
        }
        Self { columns, used }
    }

    fn is_used(&self, x: usize, y: usize) -> bool {
        x < self.columns && self.used.get(y * self.columns + x) == Some(&true)
    }

    /// Text that changes leaves its gaps in other places, so a neighbouring square will do.
    fn is_used_near(&self, x: usize, y: usize) -> bool {
        (y.saturating_sub(1)..=y + 1).any(|y| (x.saturating_sub(1)..=x + 1).any(|x| self.is_used(x, y)))
    }
}
