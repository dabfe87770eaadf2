//! The capabilities, and whether one use of a capability lies within a permit.

use std::fmt;
use std::path::Path;

use super::{Permit, paths};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Capability {
    Net,
    Listen,
    Read,
    Write,
    Run,
    Database,
    Browser,
    Script,
    Env,
    Settings,
    Secrets,
    Dialect,
    Variables,
    Share,
}

impl Capability {
    pub const ALL: [Self; 14] = [
        Self::Net,
        Self::Listen,
        Self::Read,
        Self::Write,
        Self::Run,
        Self::Database,
        Self::Browser,
        Self::Script,
        Self::Env,
        Self::Settings,
        Self::Secrets,
        Self::Dialect,
        Self::Variables,
        Self::Share,
    ];

    /// The name in a manifest and in `stepwell.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Net => "net",
            Self::Listen => "listen",
            Self::Read => "read",
            Self::Write => "write",
            Self::Run => "run",
            Self::Database => "database",
            Self::Browser => "browser",
            Self::Script => "script",
            Self::Env => "env",
            Self::Settings => "settings",
            Self::Secrets => "secrets",
            Self::Dialect => "dialect",
            Self::Variables => "variables",
            Self::Share => "share",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|capability| capability.name() == name)
    }

    /// Whether it is granted as a whole, with `true`, and not by a list of targets.
    pub fn is_switch(self) -> bool {
        matches!(self, Self::Browser | Self::Script | Self::Secrets | Self::Dialect)
    }
}

/// One use of a capability. Paths are real ones, with no link left to follow.
#[derive(Clone, Copy, Debug)]
pub enum Access<'a> {
    Connect {
        host: &'a str,
        port: u16,
    },
    Listen {
        host: &'a str,
        port: u16,
    },
    /// Asking for the addresses of a host.
    LookUp(&'a str),
    Read(&'a Path),
    Write(&'a Path),
    Run(&'a str),
    Database(&'a str),
    Browser,
    Script,
    Env(&'a str),
    Setting(&'a str),
    /// Changing a variable that is someone else's.
    Variable(&'a str),
    /// Changing, through the steps of this pack, what it keeps for the feature.
    Share(&'a str),
    Secrets,
    Dialect,
}

impl Access<'_> {
    fn capability(&self) -> Capability {
        match self {
            Self::Connect { .. } | Self::LookUp(_) => Capability::Net,
            Self::Listen { .. } => Capability::Listen,
            Self::Read(_) => Capability::Read,
            Self::Write(_) => Capability::Write,
            Self::Run(_) => Capability::Run,
            Self::Database(_) => Capability::Database,
            Self::Browser => Capability::Browser,
            Self::Script => Capability::Script,
            Self::Env(_) => Capability::Env,
            Self::Setting(_) => Capability::Settings,
            Self::Variable(_) => Capability::Variables,
            Self::Share(_) => Capability::Share,
            Self::Secrets => Capability::Secrets,
            Self::Dialect => Capability::Dialect,
        }
    }

    pub(super) fn is_within(&self, permit: &Permit) -> bool {
        let target = permit.target.as_str();
        if permit.capability != self.capability() {
            return false;
        }
        if target == "*" {
            return true;
        }
        match *self {
            Self::Connect { host, port } | Self::Listen { host, port } => address_matches(target, host, port),
            Self::LookUp(host) => host_matches(split_address(target).0, host),
            Self::Read(path) | Self::Write(path) => {
                paths::resolve(Path::new(target)).is_ok_and(|folder| path.starts_with(folder))
            }
            Self::Run(name)
            | Self::Database(name)
            | Self::Env(name)
            | Self::Setting(name)
            | Self::Variable(name)
            | Self::Share(name) => wildcard_matches(target, name),
            Self::Browser | Self::Script | Self::Secrets | Self::Dialect => true,
        }
    }

    fn target(&self) -> String {
        match *self {
            Self::Connect { host, port } | Self::Listen { host, port } => match bare(host) {
                host if host.contains(':') => format!("[{host}]:{port}"),
                host => format!("{host}:{port}"),
            },
            Self::LookUp(host) => host.to_owned(),
            Self::Read(path) | Self::Write(path) => paths::shown(path),
            Self::Run(name)
            | Self::Database(name)
            | Self::Env(name)
            | Self::Setting(name)
            | Self::Variable(name)
            | Self::Share(name) => name.to_owned(),
            Self::Browser | Self::Script | Self::Secrets | Self::Dialect => String::new(),
        }
    }

    /// The line of `stepwell.toml` that grants exactly this.
    pub(super) fn grant_line(&self) -> String {
        let capability = self.capability();
        if capability.is_switch() {
            return format!("{} = true", capability.name());
        }
        format!("{} = [{}]", capability.name(), crate::Json::String(self.target()))
    }
}

/// Completes "the pack may not ...".
impl fmt::Display for Access<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let target = self.target();
        match self {
            Self::Connect { .. } => write!(f, "connect to {target}"),
            Self::Listen { .. } => write!(f, "listen on {target}"),
            Self::LookUp(_) => write!(f, "look up {target}"),
            Self::Read(_) => write!(f, "read {target}"),
            Self::Write(_) => write!(f, "write {target}"),
            Self::Run(_) => write!(f, "run the program {target}"),
            Self::Database(_) => write!(f, "use the database {target}"),
            Self::Browser => f.write_str("drive a browser"),
            Self::Script => f.write_str("run scripts"),
            Self::Env(_) => write!(f, "read the environment variable {target}"),
            Self::Setting(_) => write!(f, "use the setting {target}"),
            Self::Variable(_) => write!(f, "change the variable \"{target}\""),
            Self::Share(_) => write!(f, "change what the pack \"{target}\" keeps for the feature"),
            Self::Secrets => f.write_str("read secrets"),
            Self::Dialect => f.write_str("rewrite features and supply settings"),
        }
    }
}

fn bare(host: &str) -> &str {
    host.trim_start_matches('[').trim_end_matches(']')
}

/// A target is `host:port`, or a host alone for all of its ports.
fn split_address(target: &str) -> (&str, &str) {
    match target.rsplit_once(':') {
        Some((hosts, ports)) if !hosts.contains(':') || hosts.ends_with(']') => (hosts, ports),
        _ => (target, "*"),
    }
}

fn address_matches(target: &str, host: &str, port: u16) -> bool {
    let (hosts, ports) = split_address(target);
    (ports == "*" || ports.parse() == Ok(port)) && host_matches(hosts, host)
}

fn host_matches(hosts: &str, host: &str) -> bool {
    wildcard_matches(&bare(hosts).to_ascii_lowercase(), &bare(host).to_ascii_lowercase())
}

/// Whether a pattern, in which `*` stands for any text, covers a name.
pub fn wildcard_matches(pattern: &str, name: &str) -> bool {
    let mut pieces = pattern.split('*');
    let Some(rest) = name.strip_prefix(pieces.next().unwrap_or_default()) else { return false };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    let rest = pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1));
    rest.is_some_and(|rest| rest.ends_with(last))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_matches_by_host_and_port() {
        assert!(address_matches("A.test:80", "a.TEST", 80));
        assert!(!address_matches("a.test:80", "a.test", 8080));
        assert!(address_matches("*.a.test", "b.a.test", 1));
        assert!(!address_matches("*.a.test", "ba.test", 1));
        assert!(!address_matches("a.test:*", "a.test.other.test", 1));
        assert!(address_matches("[::1]:80", "::1", 80));
        assert!(address_matches("::1", "[::1]", 80));
        assert!(!address_matches("[::1]:80", "::1", 81));
    }

    #[test]
    fn wildcard_pieces_do_not_overlap() {
        assert!(wildcard_matches("a*b*c", "a-b-c"));
        assert!(!wildcard_matches("ab*ba", "aba"));
        assert!(!wildcard_matches("a", "ab"));
    }
}
