//! `stepwell lsp`, through the protocol library of VS Code.

use std::collections::HashMap;
use std::process::Command;

use serde_json::{Value, json};
use url::Url;

use super::GREETING;
use crate::support::{Live, Project, repository, target, test_pack};

const FEATURE: &str = "features/test.feature";
const META: &str = "features/test.meta";

struct Editor {
    project: Project,
    client: Live,
    diagnostics: HashMap<String, Value>,
}

impl Editor {
    fn start(project: Project) -> Self {
        let script = repository().join("host/cli/tests/stepwell/daily/client.cjs");
        let mut command = project.through(Command::new("node"), &[script.to_str().unwrap()]);
        // The server is to find the project by what the editor says.
        command.env("NODE_PATH", target().join("tools/node/node_modules")).current_dir(repository());
        let mut editor = Self { client: Live::start(&mut command), project, diagnostics: HashMap::new() };
        let capabilities =
            json!({ "textDocument": { "completion": { "completionItem": { "snippetSupport": true } } } });
        let greeting = editor.ask("initialize", json!({ "rootUri": editor.uri(""), "capabilities": capabilities }));
        assert_eq!(greeting["capabilities"]["hoverProvider"], true);
        editor.tell("initialized", json!({}));
        editor
    }

    fn uri(&self, path: &str) -> String {
        Url::from_file_path(self.project.path("").canonicalize().unwrap().join(path)).unwrap().into()
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.client.press(&format!("{}\n", json!([method, params])));
    }

    fn hear(&mut self) -> Option<Value> {
        let message: Value = self.client.until("\n").parse().unwrap();
        if message.get("answer").is_none() {
            let published = &message["published"];
            self.diagnostics.insert(published["uri"].as_str().unwrap().to_owned(), published["diagnostics"].clone());
        }
        message.get("answer").cloned()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.tell(method, params);
        std::iter::repeat_with(|| self.hear()).flatten().next().unwrap()
    }

    fn at(&mut self, what: &str, path: &str, line: u32, character: u32) -> Value {
        let place =
            json!({ "textDocument": { "uri": self.uri(path) }, "position": { "line": line, "character": character } });
        self.ask(&format!("textDocument/{what}"), place)
    }

    fn open(&mut self, path: &str, text: &str) {
        let document = json!({ "uri": self.uri(path), "languageId": "gherkin", "version": 1, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn change(&mut self, path: &str, text: &str) {
        let document = json!({ "uri": self.uri(path), "version": 2 });
        self.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [{ "text": text }] }));
    }

    /// Each as `line:start-end severity message`. A hover is answered only after the check that it needs.
    fn problems(&mut self, path: &str) -> Vec<String> {
        self.at("hover", path, 0, 0);
        let show = |it: &Value| {
            let (start, end, message) = (&it["range"]["start"], &it["range"]["end"], it["message"].as_str().unwrap());
            format!("{}:{}-{} {} {message}", start["line"], start["character"], end["character"], it["severity"])
        };
        self.diagnostics[&self.uri(path)].as_array().unwrap().iter().map(show).collect()
    }

    fn hover(&mut self, path: &str, line: u32) -> String {
        self.at("hover", path, line, 3)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The edit of the completion with a label.
    #[track_caller]
    fn completion(&mut self, path: &str, (line, character): (u32, u32), label: &str) -> Value {
        let items = self.at("completion", path, line, character);
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == label);
        item.unwrap_or_else(|| panic!("no {label} in {items}"))["textEdit"].clone()
    }

    /// The text of the line that the definition is on, as it is saved.
    fn definition(&mut self, path: &str, line: u32) -> String {
        let found = &self.at("definition", path, line, 3)[0];
        let file = Url::parse(found["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
        let line = found["range"]["start"]["line"].as_u64().unwrap().try_into().unwrap();
        std::fs::read_to_string(file).unwrap().lines().nth(line).unwrap().trim().to_owned()
    }
}

fn scenario(steps: &str) -> String {
    format!("Feature: F\n  Scenario: S\n{steps}\n")
}

#[test]
fn diagnostics_follow_the_unsaved_text() {
    let mut editor = Editor::start(Project::with_steps("* a is \"1\""));
    editor.open(FEATURE, &scenario("    When I wiat 2 seconds\r\n    And 🍵 nonsense"));
    // They come unasked.
    assert_eq!(editor.hear(), None);
    let problems = editor.problems(FEATURE);
    assert_eq!(problems[0], "2:4-25 1 this step is not defined\nhelp: did you mean: I wait 2 seconds");
    assert!(problems[1].starts_with("3:4-19 1 "), "{problems:?}");

    editor.change(FEATURE, &scenario("* a is \"1\"\n| a |\n| a | b |"));
    assert!(editor.problems(FEATURE)[0].starts_with("4:0-9 1 "));
    editor.change(FEATURE, &scenario("    When I wait 2 seconds"));
    assert_eq!(editor.problems(FEATURE), [""; 0]);

    editor.open("features/not saved.feature", &scenario("* I wiat 2 seconds"));
    assert_eq!(editor.problems("features/not saved.feature").len(), 1);
    editor
        .tell("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri("features/not saved.feature") } }));
    assert_eq!(editor.problems("features/not saved.feature"), [""; 0]);

    assert_eq!(editor.ask("textDocument/rename", json!({}))["code"], -32601);
    assert_eq!(editor.ask("textDocument/hover", json!({ "nonsense": 1 }))["code"], -32602);
    editor.client.press("[\"shutdown\"]\n").until("{\"answer\":null}");
    editor.client.press("[\"exit\"]\n").until("{\"exit\":0}");
}

#[test]
fn macros_are_completed_explained_and_found_as_their_file_is_edited() {
    let text = format!("@Import('test.meta')\n{}", scenario("    When I greet \"you\" if a is defined"));
    let mut editor = Editor::start(Project::with_feature(&text).file(META, GREETING));
    editor.open(FEATURE, &text);
    let hover = editor.hover(FEATURE, 3);
    assert!(
        hover.contains("Says hello.") && hover.contains("Given the greeting is") && hover.contains("Pack `core`"),
        "{hover}"
    );
    assert_eq!(editor.definition(FEATURE, 3), "Scenario: I greet \"<name>\"");
    assert_eq!(editor.definition(FEATURE, 0), "Feature: Words");
    let edit = editor.completion(FEATURE, (3, 12), "I greet \"<name>\"");
    assert_eq!(
        (&edit["newText"], &edit["range"]["start"]["character"]),
        (&json!("I greet \"${1:<name>}\""), &json!(9))
    );

    editor.open(META, &GREETING.replace("I greet", "I hail").replace("Given the greeting is", "Given I wiat"));
    let problems = editor.problems(META);
    assert!(problems.iter().any(|it| it.starts_with("2:2-") && it.contains(" 2 no scenario uses")), "{problems:?}");
    assert!(problems.iter().any(|it| it.starts_with("4:4-") && it.contains(" 1 this step is not")), "{problems:?}");
    assert!(editor.problems(FEATURE)[0].contains("not defined"));
    editor.completion(META, (4, 10), "I hail \"<name>\"");
    editor.completion(FEATURE, (3, 9), "I hail \"<name>\"");
}

#[test]
fn completion_comes_from_the_runners_catalogue_even_in_a_broken_file() {
    let project = Project::empty();
    let listed: Value = project.stepwell(&["steps", "--json"]).stdout.parse().unwrap();
    let steps = listed["packs"].as_array().unwrap().iter().flat_map(|pack| pack["steps"].as_array().unwrap());
    let examples: Vec<_> = steps.map(|step| step["example"].as_str().unwrap().lines().next().unwrap()).collect();

    let mut editor = Editor::start(project.file(FEATURE, ""));
    editor.open(FEATURE, &scenario("    Given @Try \n    Th\n| ragged"));
    assert!(!editor.problems(FEATURE).is_empty());
    let items = editor.at("completion", FEATURE, 2, 15);
    assert_eq!(Vec::from_iter(items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap())), examples);
    assert_eq!(editor.completion(FEATURE, (2, 15), "I wait 1 second")["newText"], "I wait ${1:1} second");
    assert_eq!(editor.completion(FEATURE, (3, 6), "Then")["newText"], "Then ");

    editor.change(FEATURE, "# language: de\nFunktionalität: F\nSzenario: S\nAngenommen I wa");
    assert_eq!(editor.completion(FEATURE, (3, 15), "I wait 1 second")["range"]["start"]["character"], 11);
}

#[test]
fn a_third_party_packs_steps_are_known_in_a_project_below_the_editors_folder() {
    let allow = "net = []\nread = []\nenv = []\nscript = false\nshare = []";
    let toml = format!("[packs.probe]\npath = {:?}\n[packs.probe.allow]\n{allow}", test_pack("probe"));
    let (path, text) = ("e2e/features/a.feature", format!("Uses: probe\n{}", scenario("* the probe sleeps 5 ms")));
    let mut editor = Editor::start(Project::empty().file("e2e/stepwell.toml", toml).file(path, &text));
    editor.open(path, &text);
    assert_eq!(editor.problems(path), [""; 0]);
    assert!(editor.hover(path, 3).contains("Pack `probe`, action: `the probe sleeps {int} ms`"));
    assert_eq!(editor.definition(path, 3), "## the probe sleeps 10 ms");
    editor.completion(path, (3, 2), "the probe passes");

    std::fs::write(editor.project.path("e2e/stepwell.toml"), "\njobz = 1").unwrap();
    editor.tell("textDocument/didSave", json!({ "textDocument": { "uri": editor.uri("e2e/stepwell.toml") } }));
    assert!(editor.problems("e2e/stepwell.toml")[0].starts_with("1:0-8 1 "));
}

#[test]
fn specs_and_concepts_are_served_and_other_markdown_is_left_alone() {
    let (spec, concept) = ("# A\n## S\n* Rest \"1\"\n* I wiat 2 seconds\n", "# Rest <n>\n* I wait <n> seconds\n");
    let project = Project::empty().file("specs/a.md", spec).file("specs/a.cpt", concept).file("NOTES.md", "");
    let mut editor = Editor::start(project);
    editor.open("specs/a.md", spec);
    editor.open("specs/a.cpt", concept);
    editor.open("NOTES.md", "# Notes\n* buy tea\n");
    assert!(editor.problems("specs/a.md")[0].starts_with("3:0-18 1 this step is not defined"));
    assert_eq!(editor.problems("NOTES.md"), [""; 0]);
    assert_eq!(editor.definition("specs/a.md", 2), "# Rest <n>");
    assert!(editor.hover("specs/a.cpt", 1).contains("Pack `core`"));
    assert_eq!(editor.completion("specs/a.md", (3, 2), "Rest \"<n>\"")["newText"], "Rest \"${1:<n>}\"");
}

#[test]
fn the_server_ends_when_its_editor_goes_away() {
    let mut editor = Editor::start(Project::empty());
    assert_eq!(editor.hover(FEATURE, 0), "");
    editor.client.close_input().until("{\"exit\":1}");
}
