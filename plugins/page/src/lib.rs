//! Finds the elements of a web page, waits for them and acts on them: what the packs that drive a browser share.
//!
//! A [`Locator`] describes an element and never holds on to one: each attempt finds it anew, so an element that was
//! replaced is no obstacle. Whatever may be different a moment later fails as an assertion, which is what
//! `clock::keep_trying` repeats.
//!
//! A pack that uses this library requests `browser`, `net`, `read`, `run` and the settings `web.*`.

mod choosing;
pub mod cookies;
mod driver;
mod element;
mod finding;
mod har;
pub mod keys;
mod locator;
pub mod network;
mod pointing;
pub mod popup;
pub mod script;
pub mod session;
pub mod settings;
mod state;
mod touching;
mod typing;
pub mod windows;

pub use choosing::Choice;
pub use element::Element;
pub use locator::{Kind, Locator, Preference, Relation, Selector};
pub use pointing::Click;
pub use state::State;
pub use touching::Touch;
