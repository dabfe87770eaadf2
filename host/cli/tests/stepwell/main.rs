//! Tests that drive the binary, as one program so that it is linked once.

mod chorus;
mod composing;
mod authoring;
mod core_pack;
mod gwen;
mod directives;
mod http_checks;
mod http_requests;
mod processes;
mod reports;
mod running;
mod scripts;
mod servers;
mod sql;
mod support;
mod twins;
mod web;
