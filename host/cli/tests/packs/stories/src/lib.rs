//! The `stories` pack: a dialect that uses each part of the dialect interface.

use stepwell_sdk::dialect::{Dialect, Flaw, Pairs, Variation};
use stepwell_sdk::prelude::*;

pack! { name: "stories", requires: ["core"], requests: { dialect: "*" } }

struct Stories;
stepwell_sdk::dialect!(Stories);

fn pair(name: &str, value: &str) -> (String, String) {
    (name.to_owned(), value.to_owned())
}

impl Dialect for Stories {
    fn defaults() -> Result<Pairs> {
        Ok(vec![
            pair("stories.memory", "feature"),
            pair("stepwell.state", "${stories.memory}"),
            pair("stepwell.paths", "tales"),
        ])
    }

    fn rewrite(_: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
        match (1..).zip(text.lines()).find(|(_, line)| line.starts_with("Moral:")) {
            Some((line, _)) => Err(vec![Flaw { line, column: 1, message: "a story has no moral".into(), help: None }]),
            None => Ok(Some(text.replace("Story:", "Feature:").replace("Chapter:", "Scenario:"))),
        }
    }

    fn variations(_: &str, text: &str) -> Result<Vec<Variation>> {
        let seasons = text.lines().filter_map(|line| line.strip_prefix("# told in "));
        let variation = |season: &str| Variation {
            name: season.into(),
            settings: vec![pair("stories.season", season)],
            variables: vec![pair("season", season)],
        };
        Ok(seasons.map(variation).collect())
    }

    fn rows(_: &str, _: u32, header: &[String]) -> Result<Vec<Pairs>> {
        let words = header.concat();
        let words = words.strip_prefix("each of ").ok_or_else(|| Failure::error("this is no list of words"))?;
        Ok(words.split(' ').map(|word| vec![pair("word", word)]).collect())
    }
}
