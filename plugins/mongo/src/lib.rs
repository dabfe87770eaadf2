//! The `mongo` pack: fills, changes and checks collections of MongoDB.

/// A collection and its database, which are two parameters.
macro_rules! collection {
    () => {
        r#"the ([^" ]+) collection in the ([^"]+?) database"#
    };
}

/// A filter, which a step may leave out. Read it as [`Filter`].
macro_rules! filter {
    () => {
        r#"(?: where "(.*)")?"#
    };
}

mod changing;
mod checks;

use std::str::FromStr;

use stepwell_databases::documents;
use stepwell_sdk::mongo::Collection;
use stepwell_sdk::prelude::*;

pack! {
    name: "mongo",
    // A URL may hold a secret, and name certificates.
    requests: { database: "*", read: "*", secrets: "*" },
    settings: [
        Setting::new("mongo.*.url", "Where a database is, as a mongodb:// URL."),
        Setting::new("mongo.*.database", "The database's name on the server, if the URL does not say."),
    ],
    steps: [changing, checks],
    stateless: true,
}

fn locate(name: &str, database: &str) -> Result<Collection> {
    let url = settings::get(&format!("mongo.{database}.url"))?.ok_or_else(|| {
        Failure::error(format!("there is no MongoDB database called \"{database}\""))
            .help(format!("set mongo.{database}.url in stepwell.toml, or pass -D mongo.{database}.url=URL"))
    })?;
    Ok(Collection { url, database: settings::get(&format!("mongo.{database}.database"))?, name: name.into() })
}

/// In extended JSON.
struct Filter(String);

impl FromStr for Filter {
    type Err = Failure;

    fn from_str(written: &str) -> Result<Self> {
        documents::read(written).map(Self)
    }
}

impl Default for Filter {
    fn default() -> Self {
        Self(documents::ALL.into())
    }
}
