//! The steps that prepare and send requests.

mod auth;
mod bodies;
mod cache;
mod client;
mod draft;
mod outgoing;
mod polling;
mod preparing;
mod sending;

use stepwell_exchange::{Pairs, payload};

stepwell_sdk::steps![sending, preparing, bodies, auth, client, cache, polling];
