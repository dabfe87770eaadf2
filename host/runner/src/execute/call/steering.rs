//! What a dialect's step may do to scenarios: run another one, or steer its own.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use stepwell_base::{Access, Failure};
use stepwell_syntax::{Document, Source, SyntaxError, gherkin};

use super::Call;
use crate::Scope;
use crate::execute::sequence::Tally;
use crate::execute::session::Session;
use crate::execute::step::Written;
use crate::plan::{Unusable, read_source};

/// A call whose authority includes the `dialect` grant.
pub struct Steering<'a>(&'a Call);

/// The pack that asked for a file, and its real path.
type Asked = (Arc<str>, PathBuf);

/// The files that steps have read.
#[derive(Default)]
struct Documents(Mutex<HashMap<Asked, Arc<Document>>>);

impl Call {
    pub fn steering(&self) -> Result<Steering<'_>, Failure> {
        self.caller().authority.check(&Access::Dialect).map(|()| Steering(self))
    }
}

impl Steering<'_> {
    fn session(&self) -> &Rc<Session> {
        &self.0.0.session
    }

    pub fn read(&self, file: &str) -> Result<Arc<Document>, Failure> {
        let (session, path) = (self.session(), Path::new(file));
        if session.feature.document.source.path == path && session.feature.document.feature.is_some() {
            return Ok(session.feature.document.clone());
        }
        let key = (self.0.pack().name.clone(), self.0.caller().authority.readable(path)?);
        let documents = self.0.resource::<Documents>(Scope::Run);
        let known = documents.0.lock().unwrap_or_else(PoisonError::into_inner).get(&key).cloned();
        let document = known.map_or_else(|| self.parse(path), Ok)?;
        Ok(documents.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert(document).clone())
    }

    fn parse(&self, path: &Path) -> Result<Arc<Document>, Failure> {
        let written = read_source(path).map_err(|unusable| match unusable {
            Unusable::Broken(_, errors) => broken(path, errors),
            Unusable::Other(problem) => problem.failure,
            Unusable::Reported => broken(path, Vec::new()),
        })?;
        let mut standard = written.clone();
        self.session().ask_dialects(|dialect, call| {
            let text = dialect.rewrite(call, &standard)?.map_err(|errors| broken(path, errors))?;
            standard = text.map_or(standard.clone(), |text| Source::new(path, text));
            Ok(())
        })?;
        let language = self.session().feature.rules.language.as_deref().unwrap_or("en");
        let document = gherkin::parse(standard, language).map_err(|errors| broken(path, errors))?;
        Ok(Arc::new(Document { source: written, ..document }))
    }

    /// Unlike one at the top level, a scenario without steps still runs its background.
    pub fn run(
        &self,
        file: &str,
        line: u32,
        example: &[(String, String)],
        has_background: bool,
    ) -> Result<(), Failure> {
        let (session, document) = (self.session(), self.read(file)?);
        let mut cases = document.scenarios().map(|case| document.case(case));
        let case = cases.find(|case| line == 0 || case.scenario.heading.position.line == line);
        let case = case.ok_or_else(|| Failure::error(format!("there is no scenario at {file}:{line}")))?;
        let shared = session.backgrounds(case).filter(|_| has_background).flat_map(|shared| shared.steps.clone());
        let steps = shared.chain(case.scenario.steps.iter().filter(|_| line > 0).map(|step| step.filled(example)));
        let steps = steps.map(|step| Written::in_file(step, &document.source, &session.feature.vocabulary));

        let (mark, mut tally) = (session.progress.borrow().mark(), Tally::default());
        let was_skipping = std::mem::take(&mut session.progress.borrow_mut().skips_rest);
        session.run_sequence(steps, &self.0.0.own, &mut tally, &mut |result| session.journal.borrow_mut().nest(result));
        session.progress.borrow_mut().skips_rest = was_skipping;
        // Whether a failure counts is for the calling step to say.
        session.progress.borrow_mut().forget(mark);
        tally.failure.map_or(Ok(()), |failure| Err(self.0.risen(failure)))
    }

    pub fn enter(&self, is_isolated: bool) -> Result<(), Failure> {
        self.session().store(Scope::Scenario).enter(is_isolated)
    }

    pub fn bound(&self) -> Vec<String> {
        self.session().store(Scope::Scenario).bound()
    }

    pub fn leave(&self) {
        self.session().store(Scope::Scenario).leave();
    }

    pub fn skip_rest(&self) {
        self.session().progress.borrow_mut().skips_rest = true;
    }

    pub fn pause(&self, message: String) {
        self.session().progress.borrow_mut().pause = Some(message);
    }

    pub fn rename(&self, name: String) {
        if let Some(scenario) = &mut self.session().progress.borrow_mut().scenario {
            scenario.name = name;
        }
    }
}

fn broken(path: &Path, errors: Vec<SyntaxError>) -> Failure {
    let mut failure = Failure::error(format!("cannot read {}", path.display()));
    failure.notes.extend(errors.iter().map(|error| format!("{}:{error}", path.display())));
    failure.help = errors.into_iter().find_map(|error| error.help);
    failure
}
