//! Seeded random input: no reader panics, and every error points into the text.

use stepwell_syntax::spec::Parsed;
use stepwell_syntax::tags::TagExpression;
use stepwell_syntax::{SyntaxError, data, gherkin, properties, records, text};

/// Runs `read` on texts that are made of `pieces`, which `~` separates.
fn check(start: &str, pieces: &str, read: impl Fn(&str) -> Vec<SyntaxError>) {
    let pieces: Vec<_> =
        pieces.split('~').chain(["\n", "\n", " ", "\t", "é", "😀", "\u{A0}", "\\", "a", "\""]).collect();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..5_000 {
        let mut input = if random.bool() { start.to_owned() } else { String::new() };
        input.extend((0..random.usize(..24)).map(|_| pieces[random.usize(..pieces.len())]));
        let errors = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(&input)));
        for error in errors.unwrap_or_else(|_| panic!("{input:?}")) {
            let lines = 1..=input.matches('\n').count() as u32 + 2;
            let placed = lines.contains(&error.position.line) && error.position.column > 0;
            assert!(placed && !error.message.is_empty() && !error.message.contains('\n'), "{input:?}: {error:?}");
        }
    }
}

fn error<T>(result: Result<T, SyntaxError>) -> Vec<SyntaxError> {
    result.err().into_iter().collect()
}

#[test]
fn any_feature_file_is_read_or_refused() {
    let pieces = "\nFeature:~\nRule:~\nBackground:~\nScenario:~\nScenaro~\nExamples:\n|a|\n|b|~\nExamples:~\nGiven ~\ngiven~\
                  \nThen ~\n* ~\n|~|~\n\"\"\"~\n```~\n@~@~(~)~#~\n# language: fr\n~\nUses:~,~<a>~:";
    check("Feature: f\nScenario: s\n", pieces, |input| match crate::parse(input) {
        Ok(document) => {
            for case in document.cases().map(|case| document.case(case)) {
                assert!(case.covers_line(case.row.map_or(case.scenario.heading.position, |row| row.position).line));
                assert!(case.steps().len() >= case.scenario.steps.len());
            }
            gherkin::suspects(&document)
        }
        Err(errors) => {
            assert!(!errors.is_empty());
            errors
        }
    });
}

#[test]
fn any_spec_or_concept_file_is_read_or_refused() {
    let pieces = "\n# ~\n## b\n* c~\n##~\n* ~\n* c <a>~\n===~\n---~\n___~\n_~\ntags:~,~\n|a|\n|-|\n|<a>|\n~\n|~|~-~\ntable:~/~#~<~>~\
                  <a>~<file:~<table:~gone~{~}~\n\"\"\"\n~\r~\nUses:";
    for read in [crate::specs::parse, crate::specs::parse_concepts] {
        let accepted = std::cell::Cell::new(0);
        for start in ["# a\n|a|\n|1|\n## s\n* s\n", "# a <a>\n* s\n"] {
            check(start, pieces, |input| match read(input) {
                Ok(Parsed { document, warnings }) => {
                    accepted.set(accepted.get() + 1);
                    for case in document.cases().map(|case| document.case(case)) {
                        assert!(case.covers_line(case.scenario.heading.position.line) && !case.steps().is_empty());
                    }
                    warnings
                }
                Err(errors) => {
                    assert!(!errors.is_empty());
                    errors
                }
            });
        }
        assert!(accepted.get() > 100);
    }
}

#[test]
fn any_data_file_is_read_or_refused() {
    let json = "[~]~{~}~,~:~\"a\"~\"a\":~1~-~.5~e~null~\\u";
    check("[", json, |input| error(data::json(input)));
    check("[", json, |input| records::json(input.as_bytes()).flat_map(error).collect());
    check("a,b\n", ",~;~sep=~\"\"", |input| records::csv(input.as_bytes()).flat_map(error).collect());
    check("a:", "[~]~{~}~,~: ~- ~? ~&a ~*a ~<<~---~|~>~!!int ~'~#~1~0x", |input| error(data::yaml(input)));
    check("a=", "=~:~#~!~\\u~\\uD83D~00e9", |input| error(properties::parse(input)));
    check("a=", "[~]~{~}~,~=~+=~\na=~\nb=~${a}~${?b}~${~.~1~#~\"\"\"~include ~\"b\"", |input| {
        error(data::hocon(input, &|_| None, &|_| Ok(Some("a = 1".into()))))
    });
}

#[test]
fn any_tag_expression_is_read_or_refused() {
    check("@a", "@a~@~ and ~ or ~not ~(~)~,~&~|~!", |input| {
        if let Ok(expression) = TagExpression::parse(input)
            && !input.trim().is_empty()
        {
            let opposite = TagExpression::parse(&format!("not ({input})")).unwrap();
            assert_ne!(expression.matches(&["@a"]), opposite.matches(&["@a"]));
        }
        Vec::new()
    });
}

#[test]
fn any_bytes_are_decoded_or_refused() {
    let mut random = fastrand::Rng::with_seed(7);
    let alphabet = b"\0\xFF\xFE\xEF\xBB\xBF\xD8\xC3\xA9a,\r\n";
    for _ in 0..5_000 {
        let bytes: Vec<_> = (0..random.usize(..10)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
        match text::decode(&bytes, None) {
            Ok(decoded) => assert!(!decoded.contains('\0')),
            Err(_) => assert!(records::csv(&bytes[..]).any(|record| record.is_err()), "{bytes:?}"),
        }
    }
}
