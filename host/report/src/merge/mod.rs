//! Reads the Messages files of a run's shards as one stream of events, and says what is missing from them.

mod document;
mod envelope;
mod replay;
mod shelf;
pub(crate) mod supplement;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use stepwell_base::Failure;
use stepwell_runner::events::{Event, RunStart, Summary, Verdict};
use stepwell_runner::{Fingerprint, Shard};

use crate::text;
use envelope::Envelope;
use replay::Replay;
use shelf::Shelf;
use supplement::Supplement;

/// The most missing shards that are named.
const LISTED: usize = 20;

/// A file, as far as its first lines tell.
struct Input {
    path: PathBuf,
    started: Option<SystemTime>,
    shard: Option<Shard>,
    dry_run: bool,
}

/// What its last lines tell.
#[derive(Default)]
struct Ending {
    /// `None` if the file stops before the run does.
    at: Option<SystemTime>,
    has_failed: bool,
    is_interrupted: bool,
    not_started: usize,
    division: Option<Fingerprint>,
    jobs: usize,
}

pub struct Merge(Vec<Input>);

impl Merge {
    /// Refuses files that are not Stepwell's Messages.
    pub fn open(paths: &[PathBuf]) -> Result<Self, Failure> {
        let mut inputs = paths.iter().map(|path| Input::open(path)).collect::<Result<Vec<_>, _>>()?;
        inputs.sort_by_key(|input| input.shard.map(|shard| shard.index));
        Ok(Self(inputs))
    }

    /// Refuses files that would count a scenario twice, or count one that was only matched.
    pub fn check_overlap(&self) -> Result<(), Failure> {
        // A file that stops before it names its shard is reported as cut short.
        let begun = Vec::from_iter(self.0.iter().filter(|input| input.started.is_some() || input.shard.is_some()));
        for (one, other) in begun.iter().zip(begun.iter().skip(1)) {
            let is_dry_alike = one.dry_run == other.dry_run;
            let why = match (one.shard, other.shard) {
                (Some(one), Some(other)) if one == other => "are the same shard",
                (one, other) if one.map(|shard| shard.count) != other.map(|shard| shard.count) => {
                    "are not shards of one run"
                }
                _ if !is_dry_alike => "are not shards of one run: one is a dry run",
                _ => continue,
            };
            let clash = Failure::error(format!("{} and {} {why}", one.name(), other.name()));
            return Err(clash.help("give one file for each shard of one run"));
        }
        Ok(())
    }

    pub fn replay(&self, mut listener: impl FnMut(&Event)) -> Summary {
        let started = self.0.iter().filter_map(|input| input.started).min().unwrap_or_else(SystemTime::now);
        let dry_run = self.0.iter().any(|input| input.dry_run);
        listener(&Event::RunStarted(RunStart { at: started, jobs: self.0.len(), dry_run, shard: None }));

        let (mut summary, mut shelf, mut endings) = (Summary::default(), Shelf::default(), Vec::<Ending>::new());
        let mut emit = |event: Event| {
            summary.count(&event);
            listener(&event);
        };
        let mut faults = Vec::new();
        for input in &self.0 {
            let mut replay = Replay::new(&mut shelf, endings.iter().map(|ending| ending.jobs).sum(), &mut emit);
            faults.extend(input.replay(&mut replay).err());
            endings.push(replay.ending);
        }
        faults.extend(self.missing());
        if HashSet::<Fingerprint>::from_iter(endings.iter().filter_map(|ending| ending.division)).len() > 1 {
            let differ = Failure::error("the shards divided the scenarios in different ways, so some may not have run");
            faults.push(differ.help("give every shard the same files, selection and --timings"));
        }
        if faults.is_empty() && summary.verdict() == Verdict::Passed {
            if endings.iter().any(|ending| ending.has_failed) {
                faults.push(Failure::error("a run failed, and its report does not say why"));
            } else if summary.scenarios.total() == 0 {
                faults.push(Failure::error("the reports hold no scenario"));
            }
        }
        for event in faults.into_iter().map(|fault| Event::Error(fault.into())) {
            summary.count(&event);
            listener(&event);
        }
        summary.not_started = endings.iter().fold(0, |sum, ending| ending.not_started.saturating_add(sum));
        let ended = endings.iter().filter_map(|ending| ending.at).max();
        summary.duration = ended.and_then(|ended| ended.duration_since(started).ok()).unwrap_or_default();
        listener(&Event::RunFinished(summary.clone()));
        summary
    }

    fn missing(&self) -> Option<Failure> {
        let count = self.0.iter().find_map(|input| input.shard)?.count;
        let given: HashSet<usize> = self.0.iter().filter_map(|input| Some(input.shard?.index)).collect();
        let absent = (1..=count).filter(|index| !given.contains(index)).map(|index| Shard { index, count }.to_string());
        let message = match &Vec::from_iter(absent.take(LISTED + 1))[..] {
            [] => return None,
            [one] => format!("shard {one} is missing"),
            many if many.len() > LISTED => format!("shards {} and more are missing", many[..LISTED].join(", ")),
            many => format!("shards {} are missing", many.join(", ")),
        };
        Some(Failure::error(message).help("a shard that is killed writes no report: see its log, and run it again"))
    }
}

impl Input {
    fn open(path: &Path) -> Result<Self, Failure> {
        let mut input = Self { path: path.to_owned(), started: None, shard: None, dry_run: false };
        let mut lines = envelope::read(path).map_err(|error| input.unreadable(&error))?;
        match lines.next() {
            Some((_, Ok(Envelope::Meta { implementation }))) if implementation.name == "stepwell" => {}
            None => return Ok(input),
            Some(_) => {
                let foreign = Failure::error(format!("{} is not a Messages report of Stepwell's", path.display()));
                return Err(foreign.help("write one with `stepwell run --report messages=PATH`"));
            }
        }
        // A shard names itself at once. Any other run starts when its first documents have been sent.
        for envelope in lines.map_while(|(_, envelope)| envelope.ok()) {
            match envelope {
                Envelope::TestRunStarted { timestamp } => input.started = Some(timestamp.moment()),
                Envelope::Attachment(attached) => {
                    if let Some(Ok(Supplement::Start { shard, dry_run })) = attached.supplement() {
                        (input.shard, input.dry_run) = (Some(shard), dry_run);
                    }
                    break;
                }
                _ if input.started.is_some() => break,
                _ => {}
            }
        }
        Ok(input)
    }

    fn name(&self) -> String {
        let path = self.path.display();
        self.shard.map_or_else(|| path.to_string(), |shard| format!("shard {shard} ({path})"))
    }

    fn unreadable(&self, error: &std::io::Error) -> Failure {
        Failure::error(format!("cannot read {}: {error}", self.path.display()))
    }

    fn replay(&self, replay: &mut Replay<'_>) -> Result<(), Failure> {
        let cut = |why: String| Failure::error(format!("{} is cut short: {why}", self.name()));
        for (number, envelope) in envelope::read(&self.path).map_err(|error| self.unreadable(&error))? {
            let taken = envelope.and_then(|envelope| replay.take(envelope));
            taken.map_err(|why| cut(format!("line {number} cannot be used")).note(why))?;
        }
        match replay.ending {
            Ending { at: None, .. } => Err(cut("the file ends before the run does".into())),
            Ending { is_interrupted: true, not_started, .. } => {
                Err(cut("it was interrupted".into())
                    .note(format!("{} not started", text::count(not_started, "scenario"))))
            }
            _ => Ok(()),
        }
    }
}
