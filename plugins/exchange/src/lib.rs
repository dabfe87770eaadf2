//! Sends HTTP requests and examines their responses: what the packs that speak HTTP share.
//!
//! A pack that uses this library requests `net`, `secrets` and the settings `http.*`.

pub mod body;
pub mod credentials;
pub mod fields;
pub mod headers;
pub mod json;
pub mod jvm;
pub mod outgoing;
pub mod payload;
pub mod placeholders;
pub mod response;
pub mod scanner;
pub mod settings;
pub mod text;

/// Names with their texts, in order and perhaps repeated.
pub type Pairs = Vec<(String, String)>;
