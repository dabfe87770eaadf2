//! The examples of command lines.

use regex::Regex;

use super::pages::Page;
use crate::support::Project;

#[test]
fn every_command_line_has_real_options_and_values() {
    let (project, word) = (Project::empty().file("features/orders.meta", ""), Regex::new(r"'[^']*'|\S+").unwrap());
    let scripts = Page::all().into_iter().flat_map(|page| {
        Vec::from_iter(page.blocks("sh").map(|block| (block.place.clone(), block.text.replace("\\\n", ""))))
    });
    let mut count = 0;
    for (place, script) in scripts {
        for line in script.lines().flat_map(|line| line.split("&&")) {
            let Some(arguments) = line.trim().strip_prefix("stepwell ") else { continue };
            let words = word.find_iter(arguments).map(|word| word.as_str().trim_matches('\''));
            let words = words.take_while(|word| !["#", "|", ">"].contains(word));
            // All that stands before `--help` is parsed, and nothing is done.
            let parsed = project.stepwell(&Vec::from_iter(words.chain(["--help"])));
            assert_eq!(parsed.code, Some(0), "{place}: {line}\n{}", parsed.text());
            count += 1;
        }
    }
    assert!(count >= 30, "only {count} were found");
    project.stepwell(&["run", "--no-such-flag", "--help"]).is_refused();
    project.stepwell(&["run", "--jobs", "many", "--help"]).is_refused();
}
