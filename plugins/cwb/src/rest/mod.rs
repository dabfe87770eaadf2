//! The REST steps.

pub mod answer;
mod authentication;
mod calling;
mod checks;
mod csv;
mod data;

stepwell_sdk::steps![calling, authentication, checks, data];
