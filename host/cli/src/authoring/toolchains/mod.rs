//! How each language's tools turn the sources in a folder into a component.

pub mod c;
pub mod go;
pub mod javascript;
pub mod python;
pub mod rust;
