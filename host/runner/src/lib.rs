//! Turns documents into a plan, and the plan into events.
//!
//! Internal to Stepwell: not a public API.

pub mod events;
