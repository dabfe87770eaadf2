//! Reads a native or JDBC URL, and checks the grants for where it leads.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use stepwell_base::{Access, Authority, Failure};
use url::Url;

use super::{Description, Engine};

pub(super) const MEMORY: &str = ":memory:";
const FORMS: &str = "write postgresql://user:password@host:port/name, mysql://user:password@host:port/name, \
                     sqlite:path or sqlite::memory:, and percent-encode any of @ / ? # & in a password";
/// What is encoded in a grant's target, so that a database's name cannot pass for a host or port.
const SEPARATORS: &AsciiSet = &CONTROLS.add(b':').add(b'/').add(b'.').add(b'%');

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Address {
    Sqlite(File),
    Server(Box<Server>),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct File {
    /// A real path, or none for a database in memory.
    pub path: Option<PathBuf>,
    pub is_read_only: bool,
    pub may_create: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Server {
    pub engine: Engine,
    pub host: String,
    pub port: u16,
    pub database: String,
    pub user: Option<String>,
    pub password: Option<String>,
    pub security: Security,
    pub ca_certificate: Option<String>,
    pub client_certificate: Option<String>,
    pub client_key: Option<String>,
    /// Settings for a PostgreSQL session, as its command line would give them.
    pub options: Vec<String>,
    pub application: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Security {
    Plain,
    Preferred,
    Required,
    Verified,
}

impl Address {
    pub fn locate(description: &Description, authority: &Authority) -> Result<Self, Failure> {
        // No message repeats the URL, since one that cannot be read may hold its password anywhere.
        let bad =
            |flaw: String| Failure::error(format!("the URL of the {} database {flaw}", description.name)).help(FORMS);
        let url = description.url.trim();
        let (is_jdbc, url) = url.strip_prefix("jdbc:").map_or((false, url), |rest| (true, rest));
        let (scheme, rest) = url.split_once(':').unwrap_or_default();
        let engine = match scheme.to_ascii_lowercase().as_str() {
            "sqlite" | "sqlite3" => return File::parse(rest, is_jdbc).map_err(bad)?.check(authority).map(Self::Sqlite),
            "postgres" | "postgresql" => Engine::Postgres,
            "mysql" | "mariadb" => Engine::Mysql,
            _ => return Err(bad("is not one for SQLite, PostgreSQL, MySQL or MariaDB".into())),
        };
        let mut server = Server::parse(engine, url, is_jdbc).map_err(bad)?;
        server.user = description.user.clone().or(server.user);
        server.password = description.password.clone().or(server.password);
        authority.check(&Access::Database(&server.target()))?;
        for path in [&server.ca_certificate, &server.client_certificate, &server.client_key].into_iter().flatten() {
            authority.readable(Path::new(path))?;
        }
        Ok(Self::Server(Box::new(server)))
    }

    pub fn engine(&self) -> Engine {
        match self {
            Self::Sqlite(_) => Engine::Sqlite,
            Self::Server(server) => server.engine,
        }
    }

    /// Where the database is, as grants and messages say it.
    pub fn target(&self) -> String {
        match self {
            Self::Sqlite(file) => file_target(file.path.as_deref()),
            Self::Server(server) => server.target(),
        }
    }
}

pub(super) fn file_target(path: Option<&Path>) -> String {
    format!("sqlite:{}", path.map_or_else(|| MEMORY.to_owned(), stepwell_base::grants::shown))
}

impl File {
    fn parse(rest: &str, is_jdbc: bool) -> Result<Self, String> {
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let path = path.strip_prefix("file:").unwrap_or(path);
        let path = path.strip_prefix("//").unwrap_or(path);
        let path = match path {
            "" if !is_jdbc => return Err("names no file".into()),
            "" | MEMORY => None,
            path => Some(decode(path).into()),
        };
        let mut file = Self { path, is_read_only: false, may_create: true };
        for (name, value) in options(query) {
            match (name, value.as_str()) {
                ("mode", "ro") => file.is_read_only = true,
                ("mode", "rw") => file.may_create = false,
                ("mode", "rwc") => {}
                ("mode", "memory") => file.path = None,
                ("mode", _) => return Err("has a mode that is not ro, rw, rwc or memory".into()),
                _ if is_jdbc => {}
                _ => return Err(format!("has the unknown option \"{name}\"")),
            }
        }
        Ok(file)
    }

    /// Without the grant to write, a file is opened for reading only.
    fn check(mut self, authority: &Authority) -> Result<Self, Failure> {
        self.path = self.path.map(|path| authority.readable(&path)).transpose()?;
        authority.check(&Access::Database(&file_target(self.path.as_deref())))?;
        if let Some(path) = self.path.as_ref().filter(|_| !self.is_read_only) {
            match authority.check(&Access::Write(path)) {
                Err(denied) if !path.exists() => return Err(denied),
                allowed => self.is_read_only = allowed.is_err(),
            }
        }
        Ok(self)
    }
}

impl Server {
    fn parse(engine: Engine, url: &str, is_jdbc: bool) -> Result<Self, String> {
        let url = Url::parse(url).map_err(|error| format!("cannot be read: {error}"))?;
        let query = url.query().unwrap_or_default();
        if url.fragment().is_some() || url.path().contains('@') || options(query).any(|(name, _)| name.contains('@')) {
            return Err("has a # or @ out of place".into());
        }
        let host = url.host_str().filter(|host| !host.is_empty() && !host.contains(['%', ',']));
        let mut server = Self {
            engine,
            host: host.ok_or("must name one host")?.trim_matches(['[', ']']).to_ascii_lowercase(),
            port: url.port().unwrap_or(if engine == Engine::Postgres { 5432 } else { 3306 }),
            database: decode(url.path().trim_start_matches('/')),
            user: Some(decode(url.username())).filter(|user| !user.is_empty()),
            password: url.password().map(decode),
            security: Security::Preferred,
            ca_certificate: None,
            client_certificate: None,
            client_key: None,
            options: Vec::new(),
            application: None,
        };
        let (mut modes, mut verifies, mut is_after_password) = (Vec::new(), false, false);
        for (name, value) in options(query) {
            let key = key(name);
            let is_on = || value.is_empty() || value.eq_ignore_ascii_case("true") || value == "1";
            match (key.as_str(), engine) {
                ("user", _) => server.user = Some(value),
                ("password", _) => (server.password, is_after_password) = (Some(value), true),
                ("sslmode", _) => modes.push(security(&value).ok_or(format!("has the unknown {name} \"{value}\""))?),
                ("ssl", Engine::Postgres) if is_on() => verifies |= !query.contains("sslmode="),
                ("ssl" | "usessl", _) => modes.push(if is_on() { Security::Required } else { Security::Plain }),
                ("requiressl", _) => modes.extend(is_on().then_some(Security::Required)),
                ("verifyservercertificate", _) => verifies |= is_on(),
                ("sslrootcert" | "sslca" | "serversslcert", _) => server.ca_certificate = Some(value),
                ("sslcert", _) => server.client_certificate = Some(value),
                ("sslkey", _) => server.client_key = Some(value),
                ("options", Engine::Postgres) => server.options.push(value),
                ("currentschema", Engine::Postgres) => {
                    server.options.push(format!("-c search_path={}", value.replace(' ', "\\ ")));
                }
                ("applicationname", Engine::Postgres) => server.application = Some(value),
                ("connecttimeout" | "charset", _) => {}
                // The rest tune a Java driver. To ignore one about security would promise what is not kept.
                _ if is_jdbc && !key.contains("ssl") && !key.contains("keystore") => {}
                _ if is_after_password => return Err("has an unknown option after its password".into()),
                _ => return Err(format!("has the unknown option \"{name}\"")),
            }
        }
        server.security = modes.into_iter().max().unwrap_or(Security::Preferred);
        if server.security != Security::Plain && (verifies || server.ca_certificate.is_some()) {
            server.security = Security::Verified;
        }
        Ok(server)
    }

    fn target(&self) -> String {
        let scheme = if self.engine == Engine::Postgres { "postgresql" } else { "mysql" };
        server_target(scheme, &self.host, self.port, &self.database)
    }
}

/// Where a server's database is, as grants and messages say it.
pub(crate) fn server_target(scheme: &str, host: &str, port: impl Display, database: &str) -> String {
    let host = if host.contains(':') { format!("[{host}]") } else { host.to_owned() };
    format!("{scheme}://{host}:{port}/{}", utf8_percent_encode(database, SEPARATORS))
}

fn security(mode: &str) -> Option<Security> {
    Some(match mode.to_ascii_lowercase().replace('_', "-").as_str() {
        "disable" | "disabled" => Security::Plain,
        "allow" | "prefer" | "preferred" => Security::Preferred,
        "require" | "required" | "trust" => Security::Required,
        "verify-ca" | "verify-full" | "verify-identity" => Security::Verified,
        _ => return None,
    })
}

/// Whatever may be a password in a URL, even in one that cannot be read.
pub(crate) fn passwords(url: &str) -> Vec<String> {
    // A URL is read without its tabs and line breaks, and without the blanks around it.
    let as_read = url.trim().trim_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
    let mut found = [passwords_as_written(url), passwords_as_written(&as_read)].concat();
    found.dedup();
    found
}

fn passwords_as_written(url: &str) -> Vec<String> {
    let (place, query) = url.split_once('?').unwrap_or((url, ""));
    // An @ in an option's value does not end a password, but one after a stray ? does.
    let is_stray = options(query).any(|(name, _)| name.contains('@'));
    let after_scheme = if is_stray { url } else { place }.split_once("://").map(|(_, rest)| rest);
    let before_host = after_scheme.and_then(|rest| Some(decode(rest.rsplit_once('@')?.0.split_once(':')?.1)));
    let in_options = options(query).filter(|(name, _)| key(name).ends_with("password"));
    in_options.map(|(_, value)| value).chain(before_host).collect()
}

/// An option's name, however it is spelt.
fn key(name: &str) -> String {
    name.to_ascii_lowercase().replace(['-', '_'], "")
}

fn options(query: &str) -> impl Iterator<Item = (&str, String)> {
    let written = query.split('&').filter(|option| !option.is_empty());
    written.map(|option| option.split_once('=').unwrap_or((option, ""))).map(|(name, value)| (name, decode(value)))
}

fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
