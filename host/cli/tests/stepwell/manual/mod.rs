//! The manual is true: its examples work, and its links lead somewhere.

mod commands;
mod configuration;
#[cfg(unix)]
mod examples;
mod links;
mod pages;
#[cfg(unix)]
mod stages;
