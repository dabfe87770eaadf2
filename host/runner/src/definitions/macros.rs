//! A step that is defined by other steps.

use std::sync::Arc;

use stepwell_base::Failure;

use super::table::Layout;
use super::{Body, is_synchronized, problem_at, regex_title, tag};
use crate::events::Problem;
use crate::matching::Pattern;
use crate::pack::Role;

pub(super) const TAG: &str = "StepDef";

/// Stands for a parameter in a shape.
pub(super) const HOLE: &str = "\u{fdd4}";

pub(crate) struct Macro {
    pub title: Arc<str>,
    /// The title without its parameters' names. Macros of one shape take the same steps.
    pub(super) shape: String,
    /// Each in its angle brackets, which is its name as a variable.
    pub parameters: Vec<String>,
    pub(super) pattern: Pattern,
    /// If its title is a regular expression: for each parameter, the group that gives it.
    pub groups: Option<Vec<usize>>,
    pub role: Option<Role>,
    /// Present if it takes a table.
    pub table: Option<Layout>,
    /// Whether the body runs once for each record of the table.
    pub repeats: bool,
    pub is_synchronized: bool,
    pub is_concept: bool,
    pub body: Body,
}

impl Macro {
    pub(super) fn read(body: Body) -> Result<Self, Problem> {
        let heading = body.heading();
        let wrong = |failure| Problem { failure, location: Some(body.location()) };
        let (regex, numbered) = match heading.section() {
            Some(_) => Some(regex_title::read(&heading.name).map_err(wrong)?).unzip(),
            None => (None, None),
        };
        let (words, parameters) =
            if regex.is_some() { (vec![&*heading.name], Vec::new()) } else { split(&heading.name) };
        let (names, groups) = numbered.map(|numbered| numbered.into_iter().unzip()).unzip();
        if words.iter().all(|word| word.trim().is_empty()) {
            let empty = Failure::error("this macro's title has no words, so it would take any step");
            return Err(wrong(empty.help("write the step that it defines after the colon")));
        }
        if let Some((_, twice)) = parameters.iter().enumerate().find(|(at, name)| parameters[..*at].contains(name)) {
            return Err(wrong(Failure::error(format!("the parameter {twice} stands twice in this title"))));
        }
        let repeats = tag(heading, "ForEach").is_some();
        let layout = |(tag, annotation)| Layout::read(annotation).map_err(|why| problem_at(&body.document, tag, why));
        let roles = [("Context", Role::Context), ("Action", Role::Action), ("Assertion", Role::Assertion)];
        Ok(Self {
            title: heading.name.as_str().into(),
            // There is no telling which regular expressions take the same steps, so none replaces another.
            shape: if regex.is_some() { format!("{HOLE}{}", body.location()) } else { words.join(HOLE) },
            pattern: regex.as_deref().map_or_else(|| Pattern::with_gaps(&words), Pattern::regex),
            parameters: names.unwrap_or_else(|| parameters.into_iter().map(str::to_owned).collect()),
            groups,
            role: roles.into_iter().find(|(name, _)| tag(heading, name).is_some()).map(|(_, role)| role),
            table: tag(heading, "DataTable").map(layout).transpose()?.or_else(|| repeats.then(Layout::default)),
            repeats,
            is_synchronized: heading.tags.iter().any(is_synchronized),
            is_concept: false,
            body,
        })
    }
}

/// The texts around a title's parameters, and those parameters.
fn split(title: &str) -> (Vec<&str>, Vec<&str>) {
    let (mut words, mut parameters, mut done) = (Vec::new(), Vec::new(), 0);
    for (close, _) in title.match_indices('>') {
        let Some(open) = title[done..close].rfind('<').map(|open| done + open) else { continue };
        let name = &title[open + 1..close];
        // In `a < b > c` they are signs.
        if !name.is_empty() && name.trim() == name && !name.contains('>') {
            words.push(&title[done..open]);
            parameters.push(&title[open..=close]);
            done = close + 1;
        }
    }
    words.push(&title[done..]);
    (words, parameters)
}
