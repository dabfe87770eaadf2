//! What each likeness notices, and what it lets pass.

use std::time::Duration;

use stepwell_base::Cancel;

use super::picture::Colour;
use super::*;

const ALL: [Likeness; 4] = [Likeness::Pixels, Likeness::Appearance, Likeness::Outlines, Likeness::Layout];
const BLACK: Colour = [0; 3];

/// A white picture, 100 wide, with a square of 10.
fn square(height: usize, left: usize, colour: Colour) -> Vec<u8> {
    let mut picture = Picture::blank(100, height).unwrap();
    (0..100).for_each(|at| picture.set(left + at % 10, 20 + at / 10, colour));
    picture.encode().unwrap()
}

fn against_black(actual: &[u8], likeness: Likeness) -> Result<Option<Difference>, Failure> {
    compare(&square(50, 20, BLACK), actual, likeness, &Deadline::after(Duration::MAX, Cancel::default()))
}

fn noticed(actual: &[u8]) -> [bool; 4] {
    ALL.map(|likeness| against_black(actual, likeness).unwrap().is_some())
}

#[test]
fn each_likeness_lets_more_pass_than_the_one_before() {
    assert_eq!(noticed(&square(50, 20, BLACK)), [false; 4]);
    assert_eq!(noticed(&square(50, 20, [3; 3])), [true, false, false, false]);
    assert_eq!(noticed(&square(50, 20, [0, 0, 255])), [true, true, false, false]);
    assert_eq!(noticed(&square(50, 22, BLACK)), [true, true, true, false]);
    assert_eq!(noticed(&square(50, 60, BLACK)), [true; 4]);
    assert_eq!(noticed(&square(51, 20, BLACK)), [true; 4]);
}

#[test]
fn the_difference_is_counted_and_drawn_in_red() {
    let difference = against_black(&square(50, 22, BLACK), Likeness::Pixels).unwrap().unwrap();
    let picture = Picture::decode(&difference.picture, "drawn").unwrap();
    assert_eq!((difference.pixels, picture.get(20, 20), picture.get(25, 20)), (40, Some(RED), Some([191; 3])));
}

#[test]
fn what_is_not_a_png_is_an_error() {
    assert!(against_black(b"GIF89a", Likeness::Layout).unwrap_err().message.contains("actual picture is not a PNG"));
}
