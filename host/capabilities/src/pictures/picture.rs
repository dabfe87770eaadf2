//! A picture's pixels, to and from PNG.

use stepwell_base::Failure;

/// A small file can claim any size.
const MAX_PIXELS: usize = 100_000_000;

pub(super) type Colour = [u8; 3];

pub(super) struct Picture {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Colour>,
}

impl Picture {
    pub fn blank(width: usize, height: usize) -> Result<Self, Failure> {
        if width.saturating_mul(height) > MAX_PIXELS {
            return Err(Failure::error(format!("a picture of {width} x {height} pixels is too large to compare")));
        }
        Ok(Self { width, height, pixels: vec![[255; 3]; width * height] })
    }

    /// What is transparent is taken to lie on white. `which` names the picture in a failure.
    pub fn decode(png: &[u8], which: &str) -> Result<Self, Failure> {
        let unreadable = |error: lodepng::Error| {
            Failure::error(format!("the {which} picture is not a PNG that can be read")).note(error.to_string())
        };
        let (width, height) = lodepng::Decoder::new().inspect(png).map_err(unreadable)?;
        let mut picture = Self::blank(width, height)?;
        for (pixel, given) in picture.pixels.iter_mut().zip(lodepng::decode32(png).map_err(unreadable)?.buffer) {
            let on_white = |part: u8| 255 - (u16::from(255 - part) * u16::from(given.a) / 255) as u8;
            *pixel = [on_white(given.r), on_white(given.g), on_white(given.b)];
        }
        Ok(picture)
    }

    pub fn encode(&self) -> Result<Vec<u8>, Failure> {
        lodepng::encode24(self.pixels.as_flattened(), self.width, self.height)
            .map_err(|error| Failure::error(format!("cannot draw the difference: {error}")))
    }

    pub fn size(&self) -> (u32, u32) {
        (self.width as u32, self.height as u32)
    }

    pub fn get(&self, x: usize, y: usize) -> Option<Colour> {
        (x < self.width && y < self.height).then(|| self.pixels[y * self.width + x])
    }

    pub fn set(&mut self, x: usize, y: usize, colour: Colour) {
        self.pixels[y * self.width + x] = colour;
    }
}
