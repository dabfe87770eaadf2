//! The interfaces that a pack imports, one to a file.

mod browser;
mod chance;
mod clock;
mod digests;
mod documents;
mod files;
mod http;
mod log;
mod mongo;
mod patterns;
mod pictures;
mod process;
mod query;
mod scenarios;
mod script;
mod server;
mod settings;
mod sql;
mod state;
mod steps;
mod variables;
mod websocket;

pub(crate) use browser::attach_evidence;
pub(crate) use process::attach_output;
use wasmtime::component::{HasSelf, Linker};

use crate::bindings;
use crate::host::Host;

impl bindings::types::Host for Host {}

pub(crate) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    bindings::types::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::browser::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::chance::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::clock::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::digests::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::documents::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::files::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::http::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::log::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::mongo::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::pictures::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::process::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::patterns::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::query::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::scenarios::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::script::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::server::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::settings::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::sql::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::state::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::steps::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::variables::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    bindings::websocket::add_to_linker::<_, HasSelf<_>>(linker, |host| host)?;
    Ok(())
}
