//! Follows docs/tutorial.md and the README as a reader would.

use crate::support::{Live, Project, repository};

/// A block that a line ending in "`path`:" introduces is that file. A `console` block holds commands and their output.
#[test]
fn the_tutorial_does_what_it_says() {
    let tutorial = std::fs::read_to_string(repository().join("docs/tutorial.md")).unwrap();
    let parts: Vec<&str> = tutorial.split("```").collect();
    let (mut project, mut commands) = (Project::empty(), 0);
    for pair in parts.chunks_exact(2) {
        let (language, text) = pair[1].split_once('\n').unwrap();
        if language != "console" {
            let path = pair[0].trim_end().strip_suffix("`:").and_then(|lead| lead.rsplit('`').next());
            project = project.file(path.unwrap_or_else(|| panic!("no file is named for:\n{text}")), text);
            continue;
        }
        for transcript in text.split("$ stepwell ").skip(1) {
            follow(&project, transcript);
            commands += 1;
        }
    }
    assert!(commands >= 8, "only {commands} commands were found");
    assert!(project.read("reports/junit.xml").contains("<failure"));
}

#[test]
fn the_feature_in_the_readme_gives_its_output() {
    let read = |path: &str| std::fs::read_to_string(repository().join(path)).unwrap();
    let readme = read("README.md");
    let block = |opening: &str| readme.split_once(opening).unwrap().1.split_once("```").unwrap().0;
    let shop = ["__init__.py", "__main__.py", "api.py", "index.html", "server.py", "store.py"];
    let files = shop
        .map(|name| format!("shop/{name}"))
        .into_iter()
        .chain(["stepwell.toml", "features/shop.meta"].map(Into::into));
    let project = files.fold(Project::empty(), |project, path| project.file(&path, read(&format!("demo/{path}"))));
    follow(&project.file("features/tea.feature", block("```gherkin\n")), block("```console\n$ stepwell "));
}

fn follow(project: &Project, transcript: &str) {
    let (arguments, shown) = transcript.split_once('\n').unwrap();
    let typed: String =
        shown.lines().filter_map(|line| Some(format!("{}\n", line.strip_prefix("stepwell> ")?))).collect();
    let code = i32::from(shown.contains("error: ") || shown.contains("Failed: "));
    let printed = Live::start(project.command().args(arguments.split(' '))).press(&typed).close_input().exits(code);

    let unstable = regex::Regex::new(r"<?\b\d[\d.]* ?(µs|ms|s|m)\b|127\.0\.0\.1:\d+").unwrap();
    let printed = unstable.replace_all(&printed, "~");
    let mut lines = printed.lines();
    for line in shown.lines().filter(|line| !["", "…"].contains(&line.trim()) && !line.starts_with("stepwell> ")) {
        let line = unstable.replace_all(line, "~");
        assert!(lines.any(|own| own == line), "`stepwell {arguments}` did not print {line:?} in its place:\n{printed}");
    }
}
