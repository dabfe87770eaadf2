//! What specs and concept files are read as, and where their mistakes are reported.

use stepwell_syntax::spec::{self, Options, Parameter, Parsed};
use stepwell_syntax::{Source, SyntaxError};

/// The text of each file is its name, with a line break for each slash.
fn read(path: &str) -> Result<String, String> {
    if path == "gone" { Err("it is gone".into()) } else { Ok(path.replace('/', "\n")) }
}

const OPTIONS: Options<'static> = Options { joins_lines: true, csv_delimiter: b',', read: &read };

fn parse(text: &str) -> Result<Parsed, Vec<SyntaxError>> {
    spec::parse(Source::new("a.spec", text), &OPTIONS)
}

fn parse_concepts(text: &str) -> Result<Parsed, Vec<SyntaxError>> {
    spec::parse_concepts(Source::new("a.cpt", text), &OPTIONS).map(|(parsed, _)| parsed)
}

/// The first step, with each parameter in square brackets.
fn first_step(lines: &str) -> String {
    let feature = parse(&format!("# A\n## B\n{lines}")).unwrap().document.feature.unwrap();
    let wording = feature.scenarios[0].steps[0].wording.clone().unwrap();
    let shown = wording.parameters.iter().map(|parameter| match parameter {
        Parameter::Text(text) | Parameter::Name(text) | Parameter::Multiline(text) => format!("[{text}]"),
        Parameter::Table(table, _) => {
            let rows = table.rows.iter().map(|row| Vec::from_iter(row.cells.iter().map(|cell| &*cell.text)).join(";"));
            format!("[{}]", Vec::from_iter(rows).join("/"))
        }
    });
    wording.words.iter().zip(shown.chain([String::new()])).map(|(words, shown)| format!("{words}{shown}")).collect()
}

#[test]
fn a_step_is_split_into_words_and_parameters() {
    for (lines, wanted) in [
        (r#"*a "\d\n\"<{" \{b\} \c"#, "a [d\n\"<{] {b} \\c"),
        ("* a <file: b/c > <table:d,e/#f/\"g,\"\"\", h>", "a [b\nc] [d;e/g,\"; h]"),
        ("* a\n  \"b\"\n\nprose", "a   [b]"),
        ("* a \"<\n\"\"\"\n  b\n\n## c\n\"\"\"", "a \"< [  b\n\n## c]"),
        ("* a\n\n|b|c|\n|d\\|e|\n|-| |\n|-|<file:f>|g|", "a [b;c/d|e;/-;f]"),
    ] {
        assert_eq!(first_step(lines), wanted);
    }
}

#[test]
fn a_cell_of_a_scenario_may_name_a_column_of_the_spec() {
    let document = parse("# A\n|a|b|\n|1|2|\n|3|4|\n## B\n|b|\n|<a>|\n* c <b>").unwrap().document;
    let rows: Vec<_> = document.cases().map(|case| document.case(case).values()).collect();
    assert_eq!(rows, [crate::pairs(&[("b", "1"), ("a", "1")]), crate::pairs(&[("b", "3"), ("a", "3")])]);
}

#[track_caller]
fn assert_refused(result: Result<Parsed, Vec<SyntaxError>>, wanted: &str) {
    let errors: Vec<String> = result.unwrap_err().iter().map(ToString::to_string).collect();
    assert!(errors.len() == 1 && errors[0].starts_with(wanted), "{errors:?} is not {wanted}");
}

#[test]
fn each_mistake_in_a_spec_is_reported_once_at_its_place() {
    assert_refused(parse(""), "1:1: this spec has no heading");
    assert_refused(parse("# A"), "1:1: this spec has no scenario");
    assert_refused(parse("## B\n# A\n## C\n* c"), "1:1: this scenario stands above");
    assert_refused(parse("# A\n|a|\n|-|\n## B\n* c"), "2:1: the spec's table has no rows");
    for (lines, wanted) in [
        ("# C", "4:1: the spec has a heading already"),
        ("## b\n* c", "4:1: the scenario on line 2"),
        ("## C", "4:1: this scenario has no steps"),
        ("\nprose\n\n---", "6:1: this heading is empty"),
        ("tags: a\n\ntags: b", "6:1: \"B\" has tags already"),
        ("__", "4:1: a teardown starts"),
        ("*", "4:1: this step is empty"),
        ("* a <b", "4:5: this parameter is not closed"),
        ("* é }", "4:5: a step cannot have `}`"),
        ("* \\{static\\}", "4:3: a step cannot hold"),
        ("* a <b>", "4:5: nothing here is called \"b\""),
        ("|a||", "4:4: this column has no name"),
        ("|a|a|", "4:4: two columns"),
        ("table:", "4:1: cannot read the file \"\": it has no path"),
        ("table: gone\n* <a>", "4:1: cannot read the file \"gone\""),
        ("table: a,b//c", "4:1: \"a,b//c\" is not a table: in its line 3, this row has 1 cell, but the header has 2"),
        ("table: a/\"b", "4:1: \"a/\"b\" is not a table: in its line 2, a quote"),
        ("table: a/b\"c", "4:1: \"a/b\"c\" is not a table: in its line 2, a quote"),
    ] {
        assert_refused(parse(&format!("# A\n## B\n* b\n{lines}")), wanted);
    }
}

#[test]
fn each_mistake_in_a_concept_is_reported_at_its_place() {
    for (text, wanted) in [
        ("* a", "1:1: this step belongs to no concept"),
        ("# a", "1:1: this concept has no steps"),
        ("# a \"b\"\n* c", "1:5: a concept's heading cannot hold a value"),
        ("# a <file:b>\n* c", "1:5: a concept's heading cannot hold a value"),
        ("# a\n* b\n## c", "3:1: a concept file cannot hold a scenario"),
        ("# a\n|b|\n* c", "2:1: this table follows no step"),
        ("# a <b>\n* c <b>\n# d\n* e <b>", "4:5: nothing here is called"),
    ] {
        assert_refused(parse_concepts(text), wanted);
    }
}
