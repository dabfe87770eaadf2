//! Descriptions of elements.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use stepwell_sdk::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Id,
    Name,
    Tag,
    Css,
    XPath,
    Class,
    LinkText,
    PartialLinkText,
    /// An expression or function that gives an element or a list of them. Its container is `containerElem`.
    Script,
    /// Whatever has the expression as its id, class, CSS selector, name, text, value or XPath, in that order.
    Any,
}

const KINDS: [(Kind, &[&str]); 9] = [
    (Kind::Id, &["id"]),
    (Kind::Name, &["name"]),
    (Kind::Tag, &["tag", "tag name"]),
    (Kind::Css, &["css", "css selector"]),
    (Kind::XPath, &["xpath"]),
    (Kind::Class, &["class", "class name"]),
    (Kind::LinkText, &["link text"]),
    (Kind::PartialLinkText, &["partial link text"]),
    (Kind::Script, &["javascript", "js"]),
];

impl Kind {
    pub fn word(self) -> &'static str {
        KINDS.get(self as usize).map_or("id, class, css, name, text, value or xpath", |(_, words)| words[0])
    }
}

impl FromStr for Kind {
    type Err = Failure;

    fn from_str(word: &str) -> Result<Self> {
        KINDS.iter().find_map(|(kind, words)| words.contains(&word).then_some(*kind)).ok_or_else(|| {
            let known = KINDS.map(|(kind, _)| kind.word()).join(", ");
            Failure::error(format!("\"{word}\" is not a way to locate an element")).help(format!("use one of: {known}"))
        })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Selector {
    pub kind: Kind,
    pub expression: String,
}

impl Selector {
    pub fn new(kind: Kind, expression: impl Into<String>) -> Self {
        Self { kind, expression: expression.into() }
    }
}

/// Which matches come before the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Preference {
    #[default]
    None,
    Displayed,
    /// Displayed and enabled.
    Clickable,
}

/// Where an element lies, as seen from another.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Relation {
    Above,
    Below,
    LeftOf,
    RightOf,
    /// Within this many pixels.
    Near(u32),
}

impl Relation {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Above => "above",
            Self::Below => "below",
            Self::LeftOf => "to left of",
            Self::RightOf => "to right of",
            Self::Near(_) => "near",
        }
    }
}

impl FromStr for Relation {
    type Err = Failure;

    fn from_str(words: &str) -> Result<Self> {
        let all = [Self::Above, Self::Below, Self::LeftOf, Self::RightOf, Self::Near(50)];
        let found = all.into_iter().find(|relation| relation.words() == words);
        found.ok_or_else(|| Failure::error(format!("\"{words}\" is not a place beside an element")))
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Locator {
    /// What failures call the element.
    pub name: String,
    /// The first that matches anything is used.
    pub selectors: Vec<Selector>,
    /// What failures show in place of the selectors, where a pack has generated those.
    pub description: Option<String>,
    /// Which of the matches is meant, counted from 0.
    pub index: Option<u32>,
    /// An element, a frame or the host of a shadow root.
    pub container: Option<Box<Locator>>,
    /// Keeps the matches that lie there, the nearest first.
    pub beside: Option<(Relation, Box<Locator>)>,
    /// As a container, it stands for its shadow root.
    pub is_shadow_host: bool,
    /// How long to wait for it, in place of the setting.
    pub patience: Option<Duration>,
    pub member: Option<Member>,
    pub preference: Preference,
}

/// Marks a locator as one of all the matches that a loop found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Member {
    pub(crate) reference: String,
    pub(crate) total: u32,
}

impl Locator {
    pub fn new(name: impl Into<String>, selector: Selector) -> Self {
        Self { name: name.into(), selectors: vec![selector], ..Self::default() }
    }
}

/// What is looked for, as in `css "li" at index 2 in the list`.
impl Display for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.description.as_deref().unwrap_or_default())?;
        let shown = self.selectors.iter().filter(|_| self.description.is_none());
        for (place, Selector { kind, expression }) in shown.enumerate() {
            write!(f, "{}{} \"{}\"", if place == 0 { "" } else { " or " }, kind.word(), expression.trim())?;
        }
        if let Some((relation, other)) = &self.beside {
            write!(f, " {} {}", relation.words(), other.name)?;
        }
        if let Some(index) = self.index {
            write!(f, " at index {index}")?;
        }
        self.container.iter().try_for_each(|container| write!(f, " in {}", container.name))
    }
}
