//! The browser steps.

mod actions;
mod attributes;
mod descriptor;
mod presence;
mod texts;

// `i should see "text"` comes before the forms that take a descriptor.
stepwell_sdk::steps![actions, texts, presence, attributes];
