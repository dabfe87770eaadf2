//! Picks the scenarios of a document that the run asks for.

use stepwell_base::Failure;
use stepwell_syntax::tags::TagExpression;
use stepwell_syntax::{Case, CaseRef, Location, Position};

use super::discover::Target;
use super::fingerprint::Twins;
use super::specs::Specs;
use super::{Entry, FeaturePlan};
use crate::Rerun;
use crate::definitions::{RowSource, is_definition, tag_texts};
use crate::events::{Event, Problem};
use crate::run::Run;

/// Gives the plan its entries. Returns how many the document has, selected or not.
pub(super) fn entries(run: &Run, plan: &mut FeaturePlan, target: &Target, specs: &Specs) -> Result<usize, Problem> {
    let document = plan.document.clone();
    let (mut entries, mut twins) = (Vec::new(), Twins::default());
    for scenario in document.scenarios().filter(|scenario| !is_definition(document.case(*scenario))) {
        let first = entries.len();
        entries_of(plan, scenario, &mut entries)?;
        if entries.len() == first {
            warn_of_no_rows(run, plan, scenario);
        }
        twins.identify(&document, scenario, &mut entries[first..]);
    }
    let covers = |case: Case<'_>, line| document.source.lines_for(line).any(|line| case.covers_line(line));
    for &line in target.lines.iter().flatten() {
        if !entries.iter().any(|entry| covers(document.case(entry.case), line)) {
            let missed = Failure::error(format!("there is no scenario at {}:{line}", document.source.uri()));
            let line = *document.source.lines_for(line).start();
            let location = Location { source: document.source.clone(), position: Position { line, column: 1 } };
            run.fail(missed, document.source.line(line).map(|_| location));
        }
    }
    if document.is_spec() {
        entries.sort_by_key(|entry| document.turn_in_spec(entry.case));
    }
    let found = entries.len();
    let selection = &run.options.selection;
    let fit = |expressions: &[TagExpression], tags: &[&str]| {
        expressions.iter().all(|expression| match document.is_spec() {
            true => expression.matches_in_spec(tags, specs.has_case_sensitive_tags),
            false => expression.matches(tags),
        })
    };
    let mut unselected = Vec::new();
    entries.retain(|entry| {
        let case = document.case(entry.case);
        let tags = tag_texts(case);
        let is_past = |rerun: &Rerun| rerun.is_settled(&target.path, entry.id) || !fit(&rerun.tags, &tags);
        if plan.rules.excludes(&tags) || selection.rerun.as_ref().is_some_and(is_past) {
            return false;
        }
        let is_selected = target.lines.as_ref().is_none_or(|lines| lines.iter().any(|line| covers(case, *line)))
            && fit(&selection.tags, &tags)
            && (entry.source.is_some() || selection.names.is_empty() || selection.has_name(case, &case.values()));
        unselected.extend((!is_selected).then_some(entry.id));
        is_selected
    });
    run.pass_over(&target.path, unselected);
    let is_sequential = |case: Case<'_>| case.tags().any(|tag| tag.text.eq_ignore_ascii_case("@sequential"));
    plan.rules.is_in_order |= entries.iter().any(|entry| is_sequential(document.case(entry.case)));
    plan.entries = entries;
    Ok(found)
}

/// If any selected scenario has the focus, leaves out all that lack it, and says so: the run then proves less.
pub(super) fn narrow_to_focus(run: &Run, plans: &mut Vec<FeaturePlan>) {
    let has_focus = |plan: &FeaturePlan, entry: &Entry| {
        plan.rules.focus.as_ref().is_some_and(|focus| focus.matches(&tag_texts(plan.document.case(entry.case))))
    };
    let first = plans
        .iter()
        .find_map(|plan| Some(heading_of(plan, plan.entries.iter().find(|entry| has_focus(plan, entry))?.case)));
    let Some(first) = first else { return };
    let mut left_out = 0;
    for plan in plans.iter_mut() {
        let (focused, others): (_, Vec<_>) = plan.entries.iter().cloned().partition(|entry| has_focus(plan, entry));
        plan.entries = focused;
        left_out += others.len();
        run.pass_over(&plan.document.source.path, others.iter().map(|entry| entry.id));
    }
    plans.retain(|plan| !plan.entries.is_empty());
    if left_out > 0 {
        let narrowed = Failure::error(format!("only the scenarios with a focus tag run, which leaves out {left_out}"));
        let failure = narrowed.help("to run all, remove the tag, or pass -D stepwell.focus-tags=");
        run.emit(Event::Warning(Problem { failure, location: Some(first) }));
    }
}

/// A run without a single step would show nothing. Some dialects' own suites count on its exit code being 0.
pub(super) fn refuse_without_steps(run: &Run, plans: &mut Vec<FeaturePlan>) {
    let is_hollow = |plan: &FeaturePlan| {
        plan.vocabulary.dialects().next().is_none()
            && plan.entries.iter().all(|entry| plan.document.case(entry.case).scenario.steps.is_empty())
    };
    if run.options.dry_run || run.has_errors() || !plans.iter().all(is_hollow) {
        return;
    }
    let Some(first) = plans.first().and_then(|plan| Some(heading_of(plan, plan.entries.first()?.case))) else { return };
    let hollow = Failure::error("there is nothing to run: no selected scenario has a step");
    run.fail(hollow.help("write steps below its heading, each starting with a keyword such as `Given`"), Some(first));
    plans.clear();
}

fn heading_of(plan: &FeaturePlan, case: CaseRef) -> Location {
    let position = plan.document.case(case).scenario.heading.position;
    Location { source: plan.document.source.clone(), position }
}

/// Such an outline is in no report, not even as skipped.
fn warn_of_no_rows(run: &Run, plan: &FeaturePlan, outline: CaseRef) {
    if !plan.rules.excludes(&tag_texts(plan.document.case(outline))) {
        let failure = Failure::error("this outline's examples have no rows, so it does not run");
        run.emit(Event::Warning(Problem {
            failure: failure.help("the first row of a table is its header: add one below it"),
            location: Some(heading_of(plan, outline)),
        }));
    }
}

/// Leaves out what does not fit the tags that a dialect gave this variation.
pub(super) fn narrow(plan: &mut FeaturePlan) -> Result<(), Problem> {
    for (_, tags) in plan.variation.settings.iter().filter(|(name, _)| name == "stepwell.tags") {
        let invalid = |why| Problem { failure: Failure::error(why), location: Some(plan.location()) };
        let wanted = TagExpression::parse(tags).map_err(invalid)?;
        plan.entries.retain(|entry| wanted.matches(&tag_texts(plan.document.case(entry.case))));
    }
    Ok(())
}

fn entries_of(plan: &FeaturePlan, scenario: CaseRef, entries: &mut Vec<Entry>) -> Result<(), Problem> {
    let document = &plan.document;
    let files = RowSource::files(document, scenario)?;
    let written = document.cases_of(scenario).filter(|case| case.row.is_some() || files.is_empty());
    entries.extend(written.map(|case| Entry::new(case, None)));
    entries.extend(files.into_iter().map(|source| Entry::new(scenario, Some(source))));
    if plan.vocabulary.dialects().next().is_some() {
        let outline = document.case(scenario).scenario;
        let location = Location { source: document.source.clone(), position: outline.heading.position };
        for (block, _) in (0..).zip(&outline.examples).filter(|(_, examples)| examples.rows().len() == 1) {
            let source = Some(RowSource { location: location.clone(), file: None });
            entries.push(Entry::new(CaseRef { row: Some((block, 0)), ..scenario }, source));
        }
    }
    Ok(())
}
