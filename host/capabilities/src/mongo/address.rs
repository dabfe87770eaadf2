//! Reads a MongoDB URL, and checks the grants for where it leads.

use std::time::Duration;

use mongodb::options::{AuthMechanism, ConnectionString, HostInfo, ServerAddress, Tls};
use stepwell_base::{Access, Authority, Failure};

use super::Description;
use crate::sql;

const FORM: &str = "write mongodb://user:password@host:port/name, and percent-encode any of @ : / ? # & in a password";
const USUAL_PORT: u16 = 27017;
/// How long a server may stay out of reach, unless the URL gives `serverSelectionTimeoutMS`.
const PATIENCE: Duration = Duration::from_secs(10);

pub(super) struct Address {
    pub connection: ConnectionString,
    pub database: String,
    /// The database on its first host, without user and password.
    pub place: String,
}

impl Address {
    pub fn locate(description: &Description, authority: &Authority) -> Result<Self, Failure> {
        let bad = |flaw: &str| Failure::error(format!("the MongoDB URL {flaw}")).help(FORM);
        let url = description.url.trim();
        if url.starts_with("mongodb+srv:") {
            return Err(bad("needs a look-up of SRV records, which is not supported: list its hosts instead"));
        }
        let mut connection =
            ConnectionString::parse(url).map_err(|error| bad("cannot be read").note(error.kind.to_string()))?;
        let database = description.database.clone().or(connection.default_database.clone());
        let database = database.filter(|name| !name.is_empty()).ok_or_else(|| bad("names no database"))?;
        let HostInfo::HostIdentifiers(hosts) = &connection.host_info else { return Err(bad("names no host")) };
        let Some(ServerAddress::Tcp { host, port }) = hosts.first() else {
            return Err(bad("names a Unix socket, which is not supported"));
        };
        let place = sql::server_target("mongodb", host, port.unwrap_or(USUAL_PORT), &database);

        // Unless the connection is direct, the driver goes on to any host that a server names.
        let is_one = hosts.len() == 1 && connection.replica_set.is_none();
        if connection.load_balanced != Some(true) && is_one {
            connection.direct_connection.get_or_insert(true);
        }
        if hosts.len() == 1 && [connection.direct_connection, connection.load_balanced].contains(&Some(true)) {
            authority.check(&Access::Database(&place))?;
        } else {
            let anywhere = sql::server_target("mongodb", "*", "*", &database);
            let denied = |denied: Failure| denied.note("a replica set names its own members, on any host");
            authority.check(&Access::Database(&anywhere)).map_err(denied)?;
        }
        if let Some(Tls::Enabled(tls)) = &mut connection.tls {
            for path in [&mut tls.ca_file_path, &mut tls.cert_key_file_path].into_iter().flatten() {
                *path = authority.readable(path)?;
            }
        }
        // That mechanism has the driver fetch a token from the machine's files or services.
        if connection.credential.as_ref().is_some_and(|it| it.mechanism == Some(AuthMechanism::MongoDbOidc)) {
            return Err(bad("asks for OIDC, which is not supported"));
        }
        connection.server_selection_timeout.get_or_insert(PATIENCE);
        Ok(Self { connection, database, place })
    }
}
