//! The `pictures` interface.

use stepwell_capabilities::pictures as capability;

use crate::bindings::pictures::{self, Difference, Likeness, Size};
use crate::bindings::types::Failure;
use crate::host::Host;

impl pictures::Host for Host {
    fn compare(
        &mut self,
        expected: Vec<u8>,
        actual: Vec<u8>,
        likeness: Likeness,
    ) -> Result<Option<Difference>, Failure> {
        let likeness = match likeness {
            Likeness::Pixels => capability::Likeness::Pixels,
            Likeness::Appearance => capability::Likeness::Appearance,
            Likeness::Outlines => capability::Likeness::Outlines,
            Likeness::Layout => capability::Likeness::Layout,
        };
        let found = self.attempt(|call| capability::compare(&expected, &actual, likeness, &call.caller().deadline))?;
        let size = |(width, height)| Size { width, height };
        Ok(found.map(|found| Difference {
            expected: size(found.expected),
            actual: size(found.actual),
            pixels: found.pixels,
            picture: found.picture,
        }))
    }
}
