//! `stepwell repl`.

use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use stepwell_report::{ColorChoice, Page, Palette, Verbosity};
use stepwell_runner::events::{Event, Problem, Verdict};
use stepwell_runner::{Options, Stop, parse_timeout};

use crate::arguments::ProjectArguments;
use crate::project::Project;
use crate::prompt::{self, Prompter};
use crate::stdout::show;
use crate::{interrupt, library, setup};

/// The runner's settings that would repeat the prompt's scenario, skip it, or find fault with its shape.
const FORCED: [(&str, &str); 4] = [("input-data", ""), ("dry-run", "false"), ("rules", "lenient"), ("language", "en")];

#[derive(Args)]
pub struct ReplArguments {
    #[command(flatten)]
    project: ProjectArguments,

    /// How long one step may take, as in 500ms or 2m [default: 60s]
    #[arg(long, value_name = "DURATION", value_parser = parse_timeout)]
    timeout: Option<Duration>,
}

pub fn start(arguments: &ReplArguments, color: ColorChoice) -> Result<Verdict, Problem> {
    let stop = Stop::default();
    interrupt::watch(stop.clone())?;
    let project = Project::read()?;
    let library = library::open(&project, stop.steps.clone())?;
    let palette = Palette::of(&std::io::stdout(), color);
    let prompter = Arc::new(Prompter::alone(palette, stop.clone()));
    let common = setup::unfiltered(&project, &arguments.project);
    let mut options = Options {
        debugger: Some(prompter.clone()),
        is_prompt: true,
        jobs: Some(1),
        timeout: arguments.timeout.or(common.timeout),
        stop,
        ..common
    };
    FORCED.iter().for_each(|(name, value)| options.settings.force(name, value));

    let mut page = Page::new(palette, Verbosity::Normal);
    let summary = stepwell_runner::run(options, library, move |event: &Event| match event {
        Event::ScenarioFinished(scenario) if !scenario.status.is_failure() => {}
        Event::Document { .. } | Event::RunFinished(_) => {}
        event => show(&page.render(event)),
    });
    // Nobody watches the steps of a script, so its exit code must tell.
    let has_failed = prompter.has_failed() && !prompt::is_on_terminal();
    Ok(if has_failed && summary.verdict() == Verdict::Passed { Verdict::Failed } else { summary.verdict() })
}
