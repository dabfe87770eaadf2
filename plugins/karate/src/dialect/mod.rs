//! What makes the runner read and run files as Karate does.

pub mod rewrite;
pub mod rows;
pub mod tags;

use stepwell_sdk::dialect::{Dialect, Flaw, Pairs};
use stepwell_sdk::prelude::*;
use stepwell_sdk::process::split_words;

use crate::read;
use crate::value::Json;

const DEFAULTS: [(&str, &str); 4] = [
    ("stepwell.data.bind-examples", "false"),
    ("stepwell.exclude-tags", "@ignore or @setup"),
    ("stepwell.mistyped-keywords", "warn"),
    // Karate has no limit, and one step can hold a whole called feature or a long `retry until`.
    ("stepwell.timeout", "15m"),
];
const USUAL_FOLDER: &str = "src/test/java";

pub struct Karate;

impl Dialect for Karate {
    fn defaults() -> Result<Pairs> {
        let mut defaults = Vec::from(DEFAULTS.map(|(name, value)| (name.to_owned(), value.to_owned())));
        let (mut paths, mut tags) = (Vec::new(), Vec::new());
        let options = settings::get::<String>("karate.options")?.unwrap_or_default();
        let mut words = split_words(&options)?.into_iter();
        while let Some(word) = words.next() {
            let (flag, attached) = word.split_once('=').map_or((&*word, None), |(flag, rest)| (flag, Some(rest)));
            let mut argument = || attached.map(str::to_owned).or_else(|| words.next()).unwrap_or_default();
            match flag {
                "--tags" | "-t" => tags.push(format!("({})", argument())),
                "--threads" | "-T" => defaults.push(("stepwell.jobs".into(), argument())),
                _ if flag.starts_with('-') => {
                    let unknown = Failure::error(format!("karate.options cannot hold {flag}"));
                    return Err(unknown.help("it takes paths, --tags and --threads; give the rest to `stepwell run`"));
                }
                _ if word.starts_with("classpath:") => paths.push(read::locate(&word)?),
                _ => paths.push(word),
            }
        }
        if paths.is_empty() && files::inspect(USUAL_FOLDER)?.is_some() {
            paths.push(USUAL_FOLDER.into());
        }
        defaults.extend((!paths.is_empty()).then(|| ("stepwell.paths".into(), Json::from(paths).to_string())));
        defaults.extend((!tags.is_empty()).then(|| ("stepwell.tags".into(), tags.join(" and "))));
        Ok(defaults)
    }

    fn rewrite(_: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
        rewrite::rewrite(text, environment().ok().flatten().as_deref()).map(Some).map_err(|flaw| vec![flaw])
    }

    fn rows(file: &str, line: u32, header: &[String]) -> Result<Vec<Pairs>> {
        rows::dynamic(file, line, header)
    }
}

/// The value of `karate.env`.
pub fn environment() -> Result<Option<String>> {
    let given = [settings::get("karate.env")?, settings::get("stepwell.env")?, settings::environment("KARATE_ENV")?];
    Ok(given.into_iter().flatten().find(|name: &String| !name.is_empty()))
}
