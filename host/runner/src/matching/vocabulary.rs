//! The steps of the active packs, tried tier by tier.

use std::sync::Arc;

use stepwell_base::{Failure, FailureKind};

use super::literals::Sketch;
use super::{ActivePack, Capture};
use crate::pack::StepDeclaration;

/// Wrappers may wrap wrappers this deep. Each level tries every wrapper again.
const MAX_WRAPPING: usize = 8;

pub struct Vocabulary {
    packs: Vec<Arc<ActivePack>>,
}

/// A step to look up.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub text: &'a str,
    pub has_doc_string: bool,
    pub has_table: bool,
}

#[derive(Clone)]
pub(crate) struct Match {
    pub pack: Arc<ActivePack>,
    pub index: usize,
    pub captures: Vec<Option<Capture>>,
}

impl Match {
    pub fn declaration(&self) -> &StepDeclaration {
        &self.pack.manifest().steps[self.index]
    }

    pub fn is_wrapper(&self) -> bool {
        self.pack.is_wrapper(self.index)
    }

    pub fn inner_steps(&self) -> impl Iterator<Item = &Capture> {
        self.captures.iter().flatten().filter(|capture| capture.is_step())
    }

    /// A wrapper that wants no doc string or table hands them on to its inner step.
    pub fn inner_query<'a>(&self, query: Query<'a>, inner: &Capture) -> Query<'a> {
        let declaration = self.declaration();
        Query {
            text: &query.text[inner.range.clone()],
            has_doc_string: query.has_doc_string && !declaration.doc_string.accepts(true),
            has_table: query.has_table && !declaration.table.accepts(true),
        }
    }

    fn fits(&self, query: Query<'_>) -> bool {
        let (declaration, wraps) = (self.declaration(), self.is_wrapper());
        (declaration.doc_string.accepts(query.has_doc_string) || wraps && query.has_doc_string)
            && (declaration.table.accepts(query.has_table) || wraps && query.has_table)
    }
}

/// Why a step has no meaning.
pub(crate) enum Miss {
    /// Nothing matches this text, which is the step's or that of a step inside it.
    Undefined(String),
    /// The text matches, but a doc string or table is missing or unwanted.
    Misfit(Match),
    Failed(Failure),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tier {
    Wrapper,
    Ordinary,
    Fallback,
}

#[derive(Clone, Copy)]
struct Search<'a> {
    tiers: &'a [Tier],
    is_step: &'a dyn Fn(Query<'_>) -> bool,
    /// How many more wrappers may nest.
    depth: usize,
}

impl Vocabulary {
    pub(super) fn new(packs: Vec<Arc<ActivePack>>) -> Self {
        Self { packs }
    }

    pub fn packs(&self) -> &[Arc<ActivePack>] {
        &self.packs
    }

    pub(crate) fn dialects(&self) -> impl Iterator<Item = &Arc<ActivePack>> {
        self.packs.iter().filter(|pack| pack.is_dialect())
    }

    /// The default that a pack declares for a setting.
    pub(crate) fn default_of(&self, name: &str) -> Option<String> {
        let (prefix, _) = name.split_once('.')?;
        let declared = &self.packs.iter().find(|pack| *pack.name == *prefix)?.manifest().settings;
        declared.iter().find(|declared| declared.name == name)?.default.clone()
    }

    /// `is_step` vouches for an inner text that no pack defines.
    pub(crate) fn find(&self, query: Query<'_>, is_step: &dyn Fn(Query<'_>) -> bool) -> Result<Match, Miss> {
        let tiers = &[Tier::Wrapper, Tier::Ordinary, Tier::Fallback];
        self.find_within(query, Search { tiers, is_step, depth: MAX_WRAPPING })
    }

    /// A wrapper around nothing but wrappers and what `is_step` vouches for.
    pub(crate) fn find_wrapper(&self, query: Query<'_>, is_step: &dyn Fn(Query<'_>) -> bool) -> Option<Match> {
        self.find_within(query, Search { tiers: &[Tier::Wrapper], is_step, depth: MAX_WRAPPING }).ok()
    }

    fn find_within(&self, query: Query<'_>, search: Search<'_>) -> Result<Match, Miss> {
        let (mut near_miss, sketch) = (None, Sketch::of([query.text]));
        for &tier in search.tiers {
            // A fallback takes almost any text, so it would turn a mistake into a step that passes.
            if tier == Tier::Fallback && near_miss.is_some() {
                break;
            }
            let mut found = Vec::new();
            for pack in &self.packs {
                for candidate in candidates(pack, tier, query.text, sketch) {
                    let candidate = candidate.map_err(Miss::Failed)?;
                    match self.vet(&candidate, query, search) {
                        Ok(true) => {
                            found.push(candidate);
                            break;
                        }
                        Ok(false) => {}
                        Err(miss) => near_miss = near_miss.or(Some(miss)),
                    }
                }
            }
            if let Some(winner) = self.winner(found)? {
                return Ok(winner);
            }
        }
        Err(near_miss.unwrap_or_else(|| Miss::Undefined(query.text.to_owned())))
    }

    /// Whether a matching pattern is the step's meaning: false if it matched by accident, and
    /// an error if it looks intended but cannot work.
    fn vet(&self, candidate: &Match, query: Query<'_>, search: Search<'_>) -> Result<bool, Miss> {
        let Search { is_step, depth, .. } = search;
        for inner in candidate.inner_steps() {
            let (before, through) = (&query.text[..inner.range.start], &query.text[..inner.range.end]);
            let cuts_a_quotation = |text: &str| text.len() < query.text.len() && ends_inside_quotes(text);
            if depth == 0 || cuts_a_quotation(before) || cuts_a_quotation(through) {
                return Ok(false);
            }
            let inner = candidate.inner_query(query, inner);
            if !is_step(inner) {
                self.find_within(inner, Search { depth: depth - 1, ..search })?;
            }
        }
        if candidate.fits(query) { Ok(true) } else { Err(Miss::Misfit(candidate.clone())) }
    }

    /// A pack wins over those it requires. Any other tie is an error.
    fn winner(&self, mut found: Vec<Match>) -> Result<Option<Match>, Miss> {
        if found.len() <= 1 {
            return Ok(found.pop());
        }
        let is_beaten = |loser: &Match| {
            let beats = |pack: &ActivePack| self.requires(pack, &loser.pack) && !self.requires(&loser.pack, pack);
            found.iter().any(|other| beats(&other.pack))
        };
        let left: Vec<&Match> = found.iter().filter(|candidate| !is_beaten(candidate)).collect();
        if let [only] = left[..] {
            return Ok(Some(only.clone()));
        }
        let tie = Failure::new(FailureKind::Ambiguous, "more than one pack defines this step");
        let tie = left.iter().fold(tie, |tie, candidate| {
            tie.note(format!("the pack \"{}\" has: {}", candidate.pack.name, candidate.declaration().pattern))
        });
        Err(Miss::Failed(tie.help("use only one of these packs here, or have one of them require the other")))
    }

    fn requires(&self, pack: &ActivePack, other: &ActivePack) -> bool {
        let mut reached: Vec<&String> = pack.manifest().requires.iter().collect();
        let mut next = 0;
        while let Some(&name) = reached.get(next) {
            let required = self.packs.iter().filter(|pack| *pack.name == **name);
            for name in required.flat_map(|pack| &pack.manifest().requires) {
                if !reached.contains(&name) {
                    reached.push(name);
                }
            }
            next += 1;
        }
        reached.iter().any(|name| ***name == *other.name)
    }
}

fn candidates(
    pack: &Arc<ActivePack>,
    tier: Tier,
    text: &str,
    sketch: Sketch,
) -> impl Iterator<Item = Result<Match, Failure>> {
    let declared = pack.patterns.iter().zip(&pack.manifest().steps).enumerate();
    declared.filter(move |(_, (pattern, _))| pattern.may_match(&sketch)).filter_map(
        move |(index, (pattern, declaration))| {
            let own_tier = match (pattern.is_wrapper(), declaration.fallback) {
                (true, _) => Tier::Wrapper,
                (false, false) => Tier::Ordinary,
                (false, true) => Tier::Fallback,
            };
            if own_tier != tier {
                return None;
            }
            match pattern.captures(text) {
                Ok(captures) => captures.map(|captures| Ok(Match { pack: pack.clone(), index, captures })),
                Err(failure) => Some(Err(failure.note(format!("the pattern is the pack \"{}\"'s", pack.name)))),
            }
        },
    )
}

/// Whether a text leaves a double quote open.
pub(crate) fn ends_inside_quotes(text: &str) -> bool {
    (text.matches('"').count() - text.matches("\\\"").count()) % 2 == 1
}
