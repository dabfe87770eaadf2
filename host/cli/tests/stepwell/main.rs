//! Tests that drive the binary, as one program so that it is linked once.

mod any_input;
mod api_bdd;
mod authoring;
mod chorus;
mod compatibility;
mod composing;
mod core_pack;
mod cwb;
mod daily;
mod directives;
mod gwen;
mod http_checks;
mod http_requests;
mod iridium;
mod karate;
mod karate_extras;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod mongo;
mod pandaria;
mod processes;
mod reference;
mod reports;
mod running;
mod saved_files;
mod scripts;
mod servers;
mod specs;
mod sql;
mod support;
mod trust;
mod twins;
mod web;
