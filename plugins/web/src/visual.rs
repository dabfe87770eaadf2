//! Visual tests: screenshots compared with baselines that the project keeps.

use serde::{Deserialize, Serialize};
use stepwell_page::{script, session, settings as shared, windows};
use stepwell_sdk::browser::Area;
use stepwell_sdk::pictures::{self, Difference, Likeness};
use stepwell_sdk::prelude::*;

steps![start, check, passes];

pub const BASELINES: Setting =
    Setting::new("web.visual.baselines", "The folder of the pictures that visual tests expect.").default("baselines");
pub const UPDATE: Setting =
    Setting::new("web.visual.update", "Whether visual checks replace their baselines, and so cannot fail.")
        .default("false");

/// A caret blinks, and text is drawn again when its font arrives.
const SETTLE: &str =
    "document.activeElement?.style?.setProperty('caret-color', 'transparent'); await document.fonts.ready";

#[derive(Default, Serialize, Deserialize)]
struct VisualTest {
    name: Option<String>,
    baselines: Vec<String>,
    faults: Vec<String>,
    /// How many of them have failed an earlier scenario, where scenarios share state.
    reported: usize,
}

/// Starts a visual test, in a viewport of a given size or as it is.
#[action(
    regex = r#"I start visual test as "([^"]+)"(?: in (\d+) x (\d+) viewport)?"#,
    example = r#"I start visual test as "Menu" in 800 x 600 viewport"#
)]
fn start(test: &mut VisualTest, name: &str, width: Option<u32>, height: Option<u32>) -> Outcome {
    if let Some(earlier) = &test.name {
        return Err(Failure::error(format!("the visual test \"{earlier}\" has not ended"))
            .help("end it with `the visual test should pass`"));
    }
    width.zip(height).map_or(Ok(()), |(width, height)| windows::resize_viewport(width, height))?;
    test.name = Some(name.into());
    Ok(())
}

/// Compares the viewport or the whole page with its baseline, and keeps the verdict for the end of the test.
#[action(
    regex = r#"I check (viewport|full page) visual as "([^"]+)"(?: using (LAYOUT|LAYOUT2|CONTENT|STRICT|EXACT|NONE) match)?"#,
    example = r#"I check viewport visual as "Empty basket" using LAYOUT match"#
)]
fn check(test: &mut VisualTest, step: &Invocation, area: &str, name: &str, level: Option<&str>) -> Outcome {
    let folder = file_stem(test.name.as_deref().ok_or_else(not_started)?);
    let path = format!("{}/{folder}/{}.png", BASELINES.require::<String>()?, file_stem(name));
    if test.baselines.contains(&path) {
        return Err(
            Failure::error(format!("an earlier check has the baseline {path}")).help("give each check its own name")
        );
    }
    test.baselines.push(path.clone());
    let area = if area == "viewport" { Area::Viewport } else { Area::Page };
    let patience = step.patience(shared::timeout()?);
    script::evaluate(SETTLE, &[]).map_err(Failure::into_error)?;

    if UPDATE.require()? {
        let mut picture = session::screenshot(&area)?;
        let is_still = clock::keep_trying(patience, || {
            ensure!(std::mem::replace(&mut picture, session::screenshot(&area)?) == picture, "the page keeps changing");
            Ok(())
        });
        is_still.or_else(|failure| if failure.kind() == FailureKind::Assertion { Ok(()) } else { Err(failure) })?;
        log::warning(&format!("{} is set, so visual checks write their baselines and compare nothing", UPDATE.name));
        return files::write(&path, picture);
    }
    let (picture, fault) = match files::inspect(&path)? {
        None => (session::screenshot(&area)?, Some(format!("there is no baseline {path}"))),
        Some(_) => {
            let baseline = files::read_bytes(&path)?;
            let (picture, difference) =
                compare(&baseline, &area, level, patience).map_err(|failure| failure.context(&path))?;
            let fault = difference.as_ref().map(|difference| describe(difference, &path));
            if let Some(difference) = difference {
                log::attach(&format!("{name}: baseline"), "image/png", baseline)?;
                log::attach(&format!("{name}: difference"), "image/png", difference.picture)?;
            }
            (picture, fault)
        }
    };
    if let Some(fault) = fault {
        log::info(&fault);
        test.faults.push(format!("\"{name}\": {fault}"));
    }
    log::attach(name, "image/png", picture)
}

/// Takes screenshots until one is like the baseline. Gives the last, and how it differs.
fn compare(
    baseline: &[u8],
    area: &Area,
    level: Option<&str>,
    patience: std::time::Duration,
) -> Result<(Vec<u8>, Option<Difference>)> {
    let likeness = match level {
        Some("NONE") => return Ok((session::screenshot(area)?, None)),
        Some("EXACT") => Likeness::Pixels,
        Some("CONTENT") => Likeness::Outlines,
        Some("LAYOUT" | "LAYOUT2") => Likeness::Layout,
        _ => Likeness::Appearance,
    };
    let (mut picture, mut difference) = (Vec::new(), None);
    let outcome = clock::keep_trying(patience, || {
        if std::mem::replace(&mut picture, session::screenshot(area)?) != picture {
            difference = pictures::compare(baseline, &picture, likeness)?;
        }
        ensure!(difference.is_none(), "the pictures differ");
        Ok(())
    });
    match outcome {
        Err(failure) if failure.kind() != FailureKind::Assertion => Err(failure),
        _ => Ok((picture, difference)),
    }
}

fn describe(Difference { expected, actual, pixels, .. }: &Difference, path: &str) -> String {
    if expected == actual {
        return format!("{pixels} of {} pixels differ from {path}", u64::from(actual.width) * u64::from(actual.height));
    }
    format!("it is {} x {}, and {path} is {} x {}", actual.width, actual.height, expected.width, expected.height)
}

/// Ends the visual test, and checks that it made some checks and that all were like their baselines.
#[assertion("the visual test should pass", example = "the visual test should pass")]
fn passes(test: &mut VisualTest) -> Outcome {
    let VisualTest { name, baselines, faults, .. } = std::mem::take(test);
    let name = name.ok_or_else(not_started)?;
    ensure!(!baselines.is_empty(), "the visual test \"{name}\" has checked nothing");
    if faults.is_empty() {
        return Ok(());
    }
    let failure =
        Failure::assertion(format!("the visual test \"{name}\" failed {} of {} checks", faults.len(), baselines.len()));
    Err(faults.into_iter().fold(failure, Failure::note).help(format!(
        "the pictures are attached to the checks in a report; if they are right, run again with -D {}=true",
        UPDATE.name
    )))
}

/// A scenario with a failed check must not pass for want of the step that ends its test.
pub fn end_scenario() -> Outcome {
    let test: VisualTest = state::load(Scope::Scenario)?;
    let faults: Vec<String> = test.faults.iter().skip(test.reported).cloned().collect();
    if faults.is_empty() {
        return Ok(());
    }
    state::store(Scope::Scenario, &VisualTest { reported: test.faults.len(), ..test })?;
    let failure = Failure::assertion("a visual check has failed, and its test has not ended");
    Err(faults.into_iter().fold(failure, Failure::note).help("end it with `the visual test should pass`"))
}

fn not_started() -> Failure {
    Failure::error("no visual test has started").help("begin with `I start visual test as \"a name\"`")
}

/// A name in a form that every file system takes.
pub fn file_stem(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "-")
}
