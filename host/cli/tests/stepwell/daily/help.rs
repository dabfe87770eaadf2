//! `--help` and shell completions.

use std::process::Command;

use crate::support::{Output, Project, repository};

/// The names under `Commands:` in a help text.
fn commands(help: &str) -> Vec<String> {
    let list = help.split_once("Commands:\n").map_or("", |(_, rest)| rest.split("\n\n").next().unwrap());
    let names = list.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_with_real_options_and_is_in_the_manual() {
    let project = Project::empty();
    let manual = std::fs::read_to_string(repository().join("docs/configuration.md")).unwrap();
    let all = commands(&project.stepwell(&["--help"]).stdout);
    assert!(all.len() >= 9, "{all:?}");
    for command in all {
        let own = project.stepwell(&[&command, "--help"]);
        own.passes().says(&format!("Examples:\n  stepwell {command}"));
        let mut described = own.stdout.split("Examples:").next().unwrap().to_owned();
        assert!(manual.contains(&format!("`stepwell {command}")), "{command} is not in the manual");
        for inner in commands(&own.stdout) {
            described += &project.stepwell(&[&command, &inner, "--help"]).stdout;
            assert!(manual.contains(&format!("`stepwell {command} {inner}")), "{command} {inner} is not in the manual");
        }
        let examples = own.stdout.lines().filter(|line| line.starts_with("  stepwell "));
        for option in examples.flat_map(str::split_whitespace).filter(|word| word.starts_with("--")) {
            assert!(described.contains(option), "{command} has no {option}");
        }
    }
}

#[test]
fn bash_completes_commands_and_options() {
    let project = Project::empty();
    let script = project.stepwell(&["completions", "bash"]).passes().stdout.clone();
    let project = project.file("completions", script);
    let complete = |words: &[&str]| {
        let ask = r#"source completions; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _stepwell stepwell "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}""#;
        Output::of(Command::new("bash").current_dir(project.path("")).args(["-c", ask, "-", "stepwell"]).args(words))
            .stdout
    };
    assert_eq!(complete(&["ch"]), "check\n");
    assert_eq!(complete(&["run", "--wat"]), "--watch\n");
    for shell in ["zsh", "fish", "powershell", "elvish"] {
        project.stepwell(&["completions", shell]).passes().says("dry-run");
    }
    project.stepwell(&["completions", "csh"]).is_refused().says("bash");
}
