//! Feature files, and the errors in them.

use stepwell_syntax::{KeywordKind, Located, Source, Step};

use crate::{document, parse};

fn steps(body: &str) -> Vec<Step> {
    document(&format!("Feature: f\nScenario: s\n{body}")).feature.unwrap().scenarios.remove(0).steps
}

fn placed(items: &[Located]) -> Vec<(u32, u32, &str)> {
    items.iter().map(|item| (item.position.line, item.position.column, item.text.as_str())).collect()
}

#[test]
fn uses_lines_stand_anywhere_above_the_feature() {
    let parsed = document("USES: a, ./my pack.wasm\n# language: de\n@t\n  uses : b, # why\n@u\nFunktionalität: f\n");
    assert_eq!(placed(&parsed.uses), [(1, 7, "a"), (1, 10, "./my pack.wasm"), (4, 10, "b")]);
    let feature = parsed.feature.unwrap();
    assert_eq!((feature.language.as_str(), feature.heading.tags.len()), ("de", 2));
}

#[test]
fn every_script_has_its_keywords() {
    for (language, feature, scenario, given) in [
        ("fr", "Fonctionnalité", "Scénario", "Étant donné qu'"),
        ("hi", "रूप लेख", "परिदृश्य", "चूंकि "),
        ("th", "โครงหลัก", "เหตุการณ์", "กำหนดให้ "),
        ("ja", "機能", "シナリオ", "前提"),
        ("ko", "기능", "시나리오", "먼저 "),
        ("be", "Фіча", "Сцэнарый", "Дадзена "),
    ] {
        let source = Source::new("a", format!("{feature}: f\n{scenario}: s\n{given}x\n"));
        let parsed = stepwell_syntax::gherkin::parse(source, language).unwrap().feature.unwrap();
        let step = &parsed.scenarios[0].steps[0];
        assert_eq!((step.keyword.as_str(), step.keyword_kind, step.text.as_str()), (given, KeywordKind::Context, "x"));
    }
}

#[test]
fn plain_files_read_as_the_gherkin_crate_reads_them() {
    let text = "Feature: f\n  @t\n  Scenario: s\n    Given a\n      | 1 | 2 |\n    When b\n    Then c\n";
    let theirs = gherkin::Feature::parse(text, gherkin::GherkinEnv::default()).unwrap();
    let theirs = theirs.scenarios[0].steps.iter().map(|step| (step.position.line as u32, &step.keyword, &step.value));
    let ours = document(text).feature.unwrap();
    assert!(ours.scenarios[0].steps.iter().map(|step| (step.position.line, &step.keyword, &step.text)).eq(theirs));
}

#[test]
fn tags_keep_their_arguments() {
    let parsed = document("@a@b @Data(file='${dir}/a.csv',n=[\"1\"]) @by(me@example.com) @c#1 # note\nFeature: f");
    assert_eq!(
        placed(&parsed.feature.unwrap().heading.tags),
        [
            (1, 1, "@a"),
            (1, 3, "@b"),
            (1, 6, "@Data(file='${dir}/a.csv',n=[\"1\"])"),
            (1, 41, "@by(me@example.com)"),
            (1, 61, "@c#1")
        ]
    );
}

#[test]
fn cells_are_trimmed_before_their_escapes_are_read() {
    let table = steps("* t\n | é\\| | \\nx\\\\ |\\d|  |").remove(0).table.unwrap();
    assert_eq!(placed(&table.rows[0].cells), [(4, 4, "é|"), (4, 10, "\nx\\"), (4, 17, "\\d"), (4, 22, "")]);
}

#[test]
fn a_doc_string_loses_only_its_own_indent() {
    let step = steps("* d\n  \"\"\" json\n    a\n b\n\n  # c\n  \\\"\\\"\\\" ```\n  \"\"\"\n  | 1 |").remove(0);
    let doc = step.doc_string.unwrap();
    assert_eq!((doc.content.as_str(), doc.media_type.as_deref()), ("  a\nb\n\n# c\n\"\"\" ```", Some("json")));
    assert!(step.table.is_some());
}

#[test]
fn a_non_breaking_space_is_indent() {
    let step = steps("\u{A0}\u{A0}Given a").remove(0);
    assert_eq!((step.position.column, step.text.as_str()), (3, "a"));
}

#[test]
fn a_description_keeps_inner_blank_lines_and_no_comments() {
    let parsed = document("Feature: f\n\n  one\n# aside\n\n  Given two\n\nScenario: s\n");
    assert_eq!(placed(&parsed.comments), [(4, 1, "# aside")]);
    assert_eq!(parsed.feature.unwrap().heading.description, "  one\n\n  Given two");
}

#[test]
fn a_file_of_comments_has_no_feature() {
    assert!(document("\n# nothing yet\n").feature.is_none());
}

#[test]
fn each_mistake_is_one_error_with_its_place_and_advice() {
    let within = |body: &str| format!("Feature: f\nScenario: s\n  Given a\n{body}");
    for (text, line, column, says) in [
        (within("  Wehn b\n  | 1 |\n  Then c"), 4, 3, "did you mean `When`?"),
        (within("Exampels:\n  | a |"), 4, 1, "did you mean `Examples:`?"),
        (within("  | 1 |\n  | 1 | 2 |\n  | 1 | 2 |"), 5, 3, "2 cells"),
        (within("  | 1 |\n  ```\n  ```\n  | 2 |"), 7, 3, "already has a table"),
        (within("  \"\"\"\n  x"), 4, 3, "never closed"),
        (within("  @t\n  When b"), 5, 3, "a step cannot have tags"),
        (within("Background:"), 4, 1, "above its first scenario"),
        (within("Feature: g"), 4, 1, "one feature"),
        (within("Uses: a"), 4, 1, "stand above"),
        (within("Examples:\n| a |\n  And b"), 6, 3, "above its examples"),
        (within("@t"), 4, 1, "file ends"),
        ("@a @b c\nFeature: f".into(), 1, 4, "white space"),
        ("Scenario: s\nGiven a\nThen b".into(), 1, 1, "add a `Feature:` line"),
        ("Use: a\nFeature: f".into(), 1, 1, "did you mean `Uses:`?"),
        ("Uses:\nFeature: f".into(), 1, 1, "names no pack"),
        ("Uses: a".into(), 1, 7, "file ends"),
        ("# language: pt_BR\nFuncionalidade: f".into(), 1, 1, "did you mean `pt`?"),
    ] {
        let errors = parse(&text).unwrap_err();
        let [error] = &errors[..] else { panic!("{text}\n{errors:?}") };
        let said = format!("{} {}", error.message, error.help.as_ref().unwrap());
        assert!(said.contains(says), "{text}\n{said}");
        assert_eq!((error.position.line, error.position.column), (line, column), "{text}");
    }
}

#[test]
fn errors_stop_at_ten() {
    let errors = parse(&format!("Feature: f\nScenario: s\n* a\n{}", "oops\n".repeat(500))).unwrap_err();
    assert!(errors.iter().map(|error| error.position.line).eq(4..14));
}
