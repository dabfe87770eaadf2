//! Basic and OAuth2 authentication, kept under a name or as the default.

use serde::{Deserialize, Serialize};
use stepwell_exchange::Pairs;
use stepwell_exchange::credentials::{SECRET_FIELDS, basic, bearer, oauth2_token};
use stepwell_exchange::headers::{header, set_pairs};
use stepwell_exchange::outgoing::mask;
use stepwell_sdk::prelude::*;

use super::calling::address;
use crate::values::{Given, expanded};

steps![create];

const DEFAULT: &str = "rest.base.auth";

/// Each name with its Authorization header.
#[derive(Default, Serialize, Deserialize)]
pub struct Authentications(Pairs);

impl Authentications {
    fn find(&self, name: &str) -> Option<&str> {
        self.0.iter().find_map(|(own, value)| (own == name).then_some(value.as_str()))
    }

    pub fn usual(&self) -> Option<&str> {
        self.find(DEFAULT)
    }

    pub fn named(&self, name: &str) -> Result<&str> {
        self.find(name).ok_or_else(|| {
            Failure::error(format!("there is no authentication called \"{name}\""))
                .help(format!("create it first: basic authentication as \"{name}\" with parameters:"))
        })
    }
}

/// Creates an authentication for every later request of the scenario, or for those that name it.
#[context(
    regex = phrase!("(?:Given )?" I "(?:create |set )?(basic|oauth2?) authentication as (?:default|" TEXT ") with parameters:?"),
    example = "basic authentication as default with parameters:\n| username | ada |\n| password | open sesame |"
)]
fn create(all: &mut Authentications, kind: &str, name: Option<Given>, table: Table) -> Outcome {
    let fields = expanded(&table)?.pairs()?;
    fields.iter().filter(|(name, _)| SECRET_FIELDS.contains(&name.as_str())).try_for_each(|(_, value)| mask(value))?;
    let value = match kind {
        "basic" => basic(require(&fields, "username")?, require(&fields, "password")?)?,
        _ => bearer(&token(fields)?)?,
    };
    set_pairs(&mut all.0, vec![(name.map_or_else(|| DEFAULT.into(), |name| name.0), value)]);
    Ok(())
}

fn token(mut fields: Pairs) -> Result<String> {
    match header(&fields, "type") {
        Some("manual") => return require(&fields, "access_token").map(|token| token.trim().into()),
        Some(other) => {
            return Err(Failure::error(format!("there is no OAuth2 type \"{other}\""))
                .help("write manual, or leave the row out to ask a server for the token"));
        }
        None => {}
    }
    let url = address(header(&fields, "url").unwrap_or("/oauth/token"))?;
    fields.retain(|(name, _)| name != "url");
    oauth2_token(&url, fields)
}

fn require<'a>(fields: &'a Pairs, name: &str) -> Result<&'a str> {
    header(fields, name).ok_or_else(|| Failure::error(format!("the table has no row for {name}")))
}
