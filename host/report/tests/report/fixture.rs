//! Builds events from the text of a feature file.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use stepwell_base::Failure;
use stepwell_report::{Format, Page, Palette, Verbosity};
use stepwell_runner::events::*;
use stepwell_syntax::{Document, Source, Step, gherkin};

pub const ORDERS: &str = r#"@shop
Feature: Orders

  Scenario: Paying
    When I order tea
    Then the total is 4
    And the stock is ${left}

  Scenario Outline: Refunds
    When I return <item>

    Examples:
      | item |
      | tea  |
      | jam  |
"#;

const TIME: Duration = Duration::from_millis(4);

pub fn document(path: &str, text: &str) -> Arc<Document> {
    Arc::new(gherkin::parse(Source::new(path, text), "en").unwrap())
}

pub fn broken(path: &str, text: &str) -> Event {
    let source = Source::new(path, text);
    Event::BrokenDocument { errors: gherkin::parse(source.clone(), "en").unwrap_err(), source }
}

/// Every scenario of a file, all passed.
pub fn scenarios(id: usize, path: &str, text: &str) -> Vec<ScenarioResult> {
    let document = document(path, text);
    let result = |case: stepwell_syntax::Case| ScenarioResult {
        document_id: id,
        document: document.clone(),
        name: case.name(),
        position: case.scenario.heading.position,
        row: case.row.map(|row| row.position),
        example: case.values(),
        tags: case.tags().cloned().collect(),
        status: Status::Passed,
        before: Vec::new(),
        steps: case.steps().into_iter().map(|step| passed(Some(document.source.clone()), step)).collect(),
        after: Vec::new(),
        job: 0,
        started: SystemTime::now(),
        duration: TIME,
        earlier: Vec::new(),
    };
    document.cases().map(|case| result(document.case(case))).collect()
}

pub fn orders() -> Vec<ScenarioResult> {
    scenarios(0, "features/orders.feature", ORDERS)
}

/// The scenario "Paying", with its second step failed.
pub fn paying(failure: Failure) -> ScenarioResult {
    let mut scenario = orders().remove(0);
    fail(&mut scenario.steps[1], failure);
    scenario.steps[2].status = Status::Skipped;
    scenario
}

fn passed(source: Option<Arc<Source>>, step: Step) -> StepResult {
    StepResult {
        source,
        definition: Some(Definition::Pack { pack: "shop".into(), pattern: step.text.as_str().into(), is_regex: false }),
        step,
        resolved: None,
        status: Status::Passed,
        failure: None,
        log: Vec::new(),
        attachments: Vec::new(),
        children: Vec::new(),
        started: SystemTime::now(),
        duration: TIME,
    }
}

/// A step that no file holds.
pub fn supplied(text: &str) -> StepResult {
    passed(None, Step { text: text.to_owned(), ..Step::default() })
}

/// A step of another file.
pub fn foreign() -> StepResult {
    scenarios(9, "steps/till.meta", "Feature: Till\n\n  Scenario: sum\n    Then the till shows 4\n")[0].steps[0].clone()
}

pub fn fail(step: &mut StepResult, failure: Failure) {
    step.status = Status::of(&failure);
    step.failure = Some(failure);
}

pub fn differs(expected: &str, actual: &str) -> Failure {
    let mut failure = Failure::assertion("the total differs");
    (failure.expected, failure.actual) = (Some(expected.to_owned()), Some(actual.to_owned()));
    failure
}

pub fn failed_hook(document_id: Option<usize>) -> Event {
    let (mut result, mut child) = (supplied("open the shop"), foreign());
    fail(&mut child, Failure::error("the till is locked"));
    fail(&mut result, Failure::error("the till is locked"));
    result.children.push(child);
    result.log.push("opening".to_owned());
    Event::HookFinished(Box::new(HookResult { document_id, is_teardown: false, result }))
}

/// A whole run, in which each scenario has the status of its worst step, and `others` come first.
pub fn run(scenarios: impl IntoIterator<Item = ScenarioResult>, others: impl IntoIterator<Item = Event>) -> Vec<Event> {
    let mut events = vec![Event::RunStarted(RunStart { at: SystemTime::now(), jobs: 1, dry_run: false, shard: None })];
    let mut summary = Summary { duration: TIME, ..Summary::default() };
    let scenarios: Vec<_> = scenarios.into_iter().collect();
    let documents: std::collections::BTreeMap<_, _> =
        scenarios.iter().map(|scenario| (scenario.document_id, scenario.document.clone())).collect();
    events.extend(documents.into_iter().map(|(id, document)| Event::Document { id, document }));
    for event in others {
        summary.errors += usize::from(matches!(event, Event::Error(_) | Event::BrokenDocument { .. }));
        summary.failed_hooks += usize::from(matches!(event, Event::HookFinished(_)));
        events.push(event);
    }
    for mut scenario in scenarios {
        scenario.status = scenario.all_steps().map(|step| step.status).max().unwrap_or(Status::Passed);
        summary.scenarios.add(scenario.status);
        events.push(Event::ScenarioFinished(Box::new(scenario)));
    }
    events.push(Event::RunFinished(summary));
    events
}

pub fn interrupted(mut events: Vec<Event>) -> Vec<Event> {
    if let Some(Event::RunFinished(summary)) = events.last_mut() {
        (summary.interrupted, summary.not_started) = (true, 2);
    }
    events
}

pub fn console_at(verbosity: Verbosity, events: &[Event]) -> String {
    let mut page = Page::new(Palette::PLAIN, verbosity);
    events.iter().map(|event| page.render(event)).collect()
}

pub fn console(events: &[Event]) -> String {
    console_at(Verbosity::Normal, events)
}

pub fn write(format: Format, path: &std::path::Path, events: &[Event]) {
    let mut reporter = stepwell_report::open(format, path).unwrap();
    events.iter().for_each(|event| reporter.event(event).unwrap());
}

pub fn report(format: Format, events: &[Event]) -> String {
    let folder = tempfile::tempdir().unwrap();
    write(format, &folder.path().join("report"), events);
    std::fs::read_to_string(folder.path().join("report")).unwrap()
}

#[track_caller]
pub fn assert_shows(text: &str, part: &str) {
    assert!(text.contains(part), "missing:\n{part}\nin:\n{text}");
}
