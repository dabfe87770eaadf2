//! What a pack may do: its requests, the project's grants, and the chain of packs behind a call.

mod access;
mod paths;
mod reserved;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use access::{Access, Capability, wildcard_matches};
pub use paths::{resolve, shown};

use crate::{Failure, FailureKind};

/// One request or grant: a capability, and what it may be used on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permit {
    pub capability: Capability,
    pub target: String,
}

/// A pack may do what it requested and was also granted.
#[derive(Debug)]
pub struct Grants {
    pub pack: String,
    /// Any pack that is not bundled.
    pub is_stranger: bool,
    pub requested: Vec<Permit>,
    pub granted: Vec<Permit>,
}

impl Grants {
    pub fn allows(&self, access: &Access<'_>) -> bool {
        let covers = |permits: &[Permit]| permits.iter().any(|permit| access.is_within(permit));
        covers(&self.requested) && covers(&self.granted) && self.objection(access).is_none()
    }

    fn objection(&self, access: &Access<'_>) -> Option<&'static str> {
        self.is_stranger.then(|| reserved::objection(access)).flatten()
    }

    pub fn check(&self, access: &Access<'_>) -> Result<(), Failure> {
        if self.allows(access) {
            return Ok(());
        }
        let (pack, line) = (&self.pack, access.grant_line());
        let denied = Failure::new(FailureKind::Denied, format!("the pack \"{pack}\" may not {access}"));
        if let Some(why) = self.objection(access) {
            return Err(denied.note(format!("no grant allows this: {why}")));
        }
        let requested = self.requested.iter().any(|permit| access.is_within(permit));
        let help = format!("to allow it, add under [packs.{pack}.allow] in stepwell.toml: {line}");
        let denied = denied.help(help);
        Err(if requested {
            denied
        } else {
            denied.note("the pack does not request this, and a grant takes effect only once it does")
        })
    }
}

/// The packs that a call has passed through. It may do only what all of them may.
/// The default is the feature's author, who may do anything.
#[derive(Clone, Debug, Default)]
pub struct Authority(Option<Arc<(Arc<Grants>, Authority)>>);

impl Authority {
    /// The authority of a call from here into the pack with these grants.
    #[must_use]
    pub fn through(&self, grants: &Arc<Grants>) -> Self {
        if self.chain().next().is_some_and(|innermost| Arc::ptr_eq(innermost, grants)) {
            return self.clone();
        }
        Self(Some(Arc::new((grants.clone(), self.clone()))))
    }

    pub fn check(&self, access: &Access<'_>) -> Result<(), Failure> {
        self.chain().try_for_each(|grants| grants.check(access))
    }

    /// The real path behind `path`, if it may be read. Open that, and not the original.
    pub fn readable(&self, path: &Path) -> Result<PathBuf, Failure> {
        let real = paths::resolve(path)?;
        self.check(&Access::Read(&real)).map(|()| real)
    }

    /// The real path behind `path`, which need not exist, if it may be written.
    pub fn writable(&self, path: &Path) -> Result<PathBuf, Failure> {
        let real = paths::resolve(path)?;
        self.check(&Access::Write(&real)).map(|()| real)
    }

    /// Checks a program: a bare name as it is written, and a path by the file that it leads to.
    pub fn runnable(&self, program: &str) -> Result<(), Failure> {
        if !program.contains(std::path::is_separator) {
            return self.check(&Access::Run(program));
        }
        let real = paths::shown(&paths::resolve(Path::new(program))?);
        let is_bare = !real.contains(std::path::is_separator);
        self.check(&Access::Run(&if is_bare { format!("./{real}") } else { real }))
    }

    /// The packs in the chain that are not bundled, the innermost first.
    pub fn strangers(&self) -> impl Iterator<Item = &Arc<Grants>> {
        self.chain().filter(|grants| grants.is_stranger)
    }

    /// Names the strangers in the chain. What calls with different answers hold is kept apart.
    pub fn compartment(&self) -> BTreeSet<String> {
        self.strangers().map(|grants| grants.pack.clone()).collect()
    }

    /// The packs in the chain, the innermost first.
    pub fn chain(&self) -> impl Iterator<Item = &Arc<Grants>> {
        std::iter::successors(self.0.as_deref(), |(_, caller)| caller.0.as_deref()).map(|(grants, _)| grants)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn net(pack: &str, requested: &str, granted: &str) -> Arc<Grants> {
        let permit = |target: &str| vec![Permit { capability: Capability::Net, target: target.into() }];
        Arc::new(Grants {
            pack: pack.into(),
            is_stranger: true,
            requested: permit(requested),
            granted: permit(granted),
        })
    }

    fn connect(authority: &Authority, host: &str, port: u16) -> Result<(), Failure> {
        authority.check(&Access::Connect { host, port })
    }

    #[test]
    fn a_denial_prints_the_line_that_would_allow_it() {
        let authority = Authority::default().through(&net("jira", "*", "other.test:443"));
        let denied = connect(&authority, "issues.test", 443).unwrap_err();
        assert_eq!(denied.message, "the pack \"jira\" may not connect to issues.test:443");
        assert!(denied.help.as_ref().unwrap().ends_with("stepwell.toml: net = [\"issues.test:443\"]"));
    }

    #[test]
    fn a_grant_without_a_request_allows_nothing() {
        let authority = Authority::default().through(&net("jira", "a.test", "*"));
        assert!(connect(&authority, "a.test", 1).is_ok());
        assert!(connect(&authority, "b.test", 1).is_err());
    }

    #[test]
    fn authority_only_shrinks_along_a_chain() {
        let (narrow, wide) = (net("narrow", "*", "a.test:80"), net("wide", "*", "*"));
        let authority = Authority::default().through(&narrow).through(&wide);
        assert!(connect(&authority, "a.test", 80).is_ok());
        assert!(connect(&authority, "a.test", 81).unwrap_err().message.contains("\"narrow\""));
    }
}
