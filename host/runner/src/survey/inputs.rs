//! Looks for the files that steps will read. A pack says where its steps name one, through its function `inputs`.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use regex::Regex;
use stepwell_base::{Failure, Json};

use super::findings::{Line, Place};
use crate::events::Problem;
use crate::execute::{Job, declaration};
use crate::plan::FeaturePlan;

const FUNCTION: &str = "inputs";

struct Input {
    /// Its first group is the path.
    step: Regex,
    /// Where the path may start, beside the project's folder and that of the step's file.
    folders: Vec<String>,
}

impl Input {
    fn read(declared: &Json) -> Option<Self> {
        let folders = serde_json::from_value(declared["folders"].clone()).unwrap_or_default();
        Some(Self { step: Regex::new(declared["step"].as_str()?).ok()?, folders })
    }

    /// The paths in a step that depend on no variable.
    fn paths<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let paths = self.step.captures_iter(text).filter_map(|found| Some(found.get(1)?.as_str()));
        paths.filter(|path| !path.contains(['$', '{', '<', '*']))
    }

    fn finds(&self, path: &str, file: &Path) -> bool {
        let folders = self.folders.iter().map(Path::new).chain([Path::new("")]).chain(file.parent());
        folders.into_iter().any(|folder| folder.join(path).exists())
    }
}

pub(super) fn missing(job: &Rc<Job>, plans: &[Arc<FeaturePlan>], lines: &BTreeMap<Place, Line>) -> Vec<Problem> {
    let mut inputs = HashMap::<&str, Vec<Input>>::new();
    for pack in plans.iter().flat_map(|plan| plan.vocabulary.packs()) {
        inputs.entry(&pack.name).or_insert_with(|| {
            let declared = declaration(job, pack, FUNCTION).unwrap_or_default();
            declared.as_array().into_iter().flatten().filter_map(Input::read).collect()
        });
    }
    let of_pack = |pack: &str| inputs.get(pack).into_iter().flatten();
    // A step that names a file without reading it may be the one that makes it.
    let may_be_made = |path: &str| {
        let mut readings = lines.values().flat_map(|line| &line.readings);
        let is_read = |text: &str| inputs.values().flatten().any(|input| input.step.is_match(text));
        readings.any(|(_, text)| text.contains(path) && !is_read(text))
    };
    let mut problems = Vec::new();
    for ((file, _), line) in lines {
        for (pack, text) in &line.readings {
            let absent = of_pack(pack).flat_map(|input| input.paths(text).filter(|path| !input.finds(path, file)));
            problems.extend(absent.filter(|path| !may_be_made(path)).map(|path| {
                Problem {
                    failure: Failure::error(format!("there is no file {path}"))
                        .help("correct the path, unless the file is made before this step runs"),
                    location: Some(line.location.clone()),
                }
            }));
        }
    }
    problems
}
