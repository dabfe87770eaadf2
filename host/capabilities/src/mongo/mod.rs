//! Collections of MongoDB, through its official driver.

mod address;
mod documents;

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use address::Address;
pub use documents::Found;
use mongodb::Client;
use mongodb::bson::Document;
use mongodb::error::{Error, ErrorKind, WriteFailure};
use stepwell_base::{Caller, Failure};

use crate::{background, sql};

const MAX_CLIENTS: usize = 64;
const MAX_FOUND_BYTES: usize = 64 << 20;

/// A collection as a pack describes it.
pub struct Description {
    pub url: String,
    pub database: Option<String>,
    pub name: String,
}

/// The run's clients by their URLs. Each has a pool of connections that all jobs share.
#[derive(Default)]
pub struct Clients(Mutex<HashMap<String, Client>>);

/// A collection that the caller may use.
pub struct Collection<'a> {
    handle: mongodb::Collection<Document>,
    /// Where its database is, for messages.
    place: String,
    caller: &'a Caller,
}

impl<'a> Collection<'a> {
    /// `mask` is given whatever may be a password, before any failure could show it.
    pub fn locate(
        description: Description,
        caller: &'a Caller,
        clients: &Clients,
        mask: impl Fn(&str) -> Result<(), Failure>,
    ) -> Result<Self, Failure> {
        sql::passwords(&description.url).iter().try_for_each(|found| mask(found))?;
        let Address { connection, database, place } = Address::locate(&description, &caller.authority)?;
        let mut clients = clients.0.lock().unwrap_or_else(PoisonError::into_inner);
        let client = match clients.get(&description.url) {
            Some(client) => client.clone(),
            None if clients.len() >= MAX_CLIENTS => {
                return Err(Failure::error(format!("one run may use {MAX_CLIENTS} MongoDB URLs at most")));
            }
            None => {
                let made = background::run(&caller.deadline, async move {
                    Client::with_options(mongodb::options::ClientOptions::parse(connection).await?)
                });
                let client = made?.map_err(|error| explain(&error, &place))?;
                clients.entry(description.url).or_insert(client).clone()
            }
        };
        Ok(Self { handle: client.database(&database).collection(&description.name), place, caller })
    }

    pub fn insert(&self, json: &str) -> Result<u64, Failure> {
        let documents = documents::read_all(json)?;
        self.ask(|handle| async move { Ok(handle.insert_many(documents).await?.inserted_ids.len() as u64) })
    }

    pub fn find(&self, filter: &str) -> Result<Found, Failure> {
        let filter = documents::read(filter, "the filter")?;
        let found = self.ask(|handle| async move {
            let (mut cursor, mut found, mut bytes) = (handle.find(filter).await?, Vec::new(), 0);
            while cursor.advance().await? {
                bytes += cursor.current().as_bytes().len();
                if bytes > MAX_FOUND_BYTES {
                    return Ok(None);
                }
                found.push(cursor.deserialize_current()?);
            }
            Ok(Some(found))
        })?;
        found.map(Found::of).ok_or_else(|| {
            Failure::error(format!("the result is larger than {} MiB", MAX_FOUND_BYTES >> 20))
                .help("find fewer documents, with a narrower filter")
        })
    }

    pub fn count(&self, filter: &str) -> Result<u64, Failure> {
        let filter = documents::read(filter, "the filter")?;
        self.ask(|handle| async move { handle.count_documents(filter).await })
    }

    pub fn update(&self, filter: &str, change: &str) -> Result<u64, Failure> {
        let (filter, change) = (documents::read(filter, "the filter")?, documents::read(change, "the change")?);
        self.ask(|handle| async move { Ok(handle.update_many(filter, change).await?.matched_count) })
    }

    pub fn delete(&self, filter: &str) -> Result<u64, Failure> {
        let filter = documents::read(filter, "the filter")?;
        self.ask(|handle| async move { Ok(handle.delete_many(filter).await?.deleted_count) })
    }

    fn ask<T: Send + 'static, Work: Future<Output = Result<T, Error>> + Send + 'static>(
        &self,
        work: impl FnOnce(mongodb::Collection<Document>) -> Work,
    ) -> Result<T, Failure> {
        let outcome = background::run(&self.caller.deadline, work(self.handle.clone()));
        let outcome = outcome.and_then(|outcome| outcome.map_err(|error| explain(&error, &self.place)));
        outcome.map_err(|failure| failure.note(format!("in the collection {}", self.handle.name())))
    }
}

fn explain(error: &Error, place: &str) -> Failure {
    let refused = |why: &str| Failure::error(format!("{place} refused the command: {why}"));
    match &*error.kind {
        ErrorKind::ServerSelection { message, .. } => {
            // The driver describes the whole topology, and each server's error within it.
            let cause = message.split_once("Error: Kind: ").map_or(&**message, |(_, cause)| cause);
            Failure::error(format!("cannot connect to {place}"))
                .note(cause.split(", labels:").next().unwrap_or(cause))
                .help("check that it is running, and on that port")
        }
        ErrorKind::Authentication { message, .. } => Failure::error(format!("cannot sign in to {place}: {message}"))
            .help("check the user, the password and the URL's authSource"),
        ErrorKind::Io(cause) => Failure::error(format!("lost the connection to {place}")).note(cause.to_string()),
        ErrorKind::Command(said) => refused(&said.message),
        ErrorKind::Write(WriteFailure::WriteError(said)) => refused(&said.message),
        ErrorKind::InsertMany(said) => match said.write_errors.iter().flatten().next() {
            Some(first) => refused(&first.message).note(format!("at document {}", first.index + 1)),
            None => refused(&error.kind.to_string()),
        },
        other => Failure::error(format!("cannot use {place}: {other}")),
    }
}
