//! The steps that prepare and send requests.

mod auth;
mod bodies;
mod cache;
mod client;
mod draft;
mod outgoing;
mod payload;
mod polling;
mod preparing;
mod sending;
mod time;

stepwell_sdk::steps![sending, preparing, bodies, auth, client, cache, polling];

type Pairs = Vec<(String, String)>;
