//! Seeded input for those parsers of packs that call the host, and so cannot be checked by the crate in `fuzz/`.

#[path = "../../../../fuzz/src/inputs.rs"]
mod inputs;

use inputs::Inputs;

use crate::support::Project;

const SEEDS: u64 = 60;

/// No input may crash a pack or use up its time. Gives the number of scenarios that pass.
fn survives(project: &Project, arguments: &[&str], shown: impl Fn(&str) -> String) -> usize {
    let run = project.run(&[arguments, &["--timeout", "20s", "--report", "messages=report"]].concat());
    assert!(matches!(run.code, Some(0..=2)), "{}\n{}", shown(""), run.text());
    let report = std::fs::read_to_string(project.path("report")).unwrap_or_default();
    let (mut file, mut is_sound, mut passed) = (String::new(), true, 0);
    for line in report.lines() {
        let message: serde_json::Value = serde_json::from_str(line).unwrap();
        message["pickle"]["uri"].as_str().into_iter().for_each(|uri| uri.clone_into(&mut file));
        let result = &message["testStepFinished"]["testStepResult"];
        is_sound &= result.is_null() || result["status"] == "PASSED";
        if message.get("testCaseFinished").is_some() {
            passed += usize::from(std::mem::replace(&mut is_sound, true));
        }
        let kind = result["exception"]["type"].as_str();
        assert!(!matches!(kind, Some("trapped" | "timeout")), "{}\n{line}", shown(&file));
    }
    assert!(!run.text().contains(" crashed"), "{}\n{}", shown(""), run.text());
    passed
}

/// Puts each input in place of the `INPUT` of some steps, in a file that is named after its seed.
fn in_steps(dialect: &str, steps: &str, inputs: Inputs) {
    let project = (0..SEEDS).fold(Project::empty(), |project, seed| {
        let input = String::from_utf8_lossy(&inputs.make(seed)).replace(char::is_control, " ");
        let feature = format!("Feature: f\nScenario: s\n{}\n", steps.replace("INPUT", &input));
        project.file(&format!("features/seed-{seed}.feature"), feature)
    });
    let shown = |file: &str| format!("{file}\n{}", std::fs::read_to_string(project.path(file)).unwrap_or_default());
    assert!(survives(&project, &["--uses", dialect], shown) > 0, "no input passes in: {steps}");
}

const KARATE: &str = "* def a = { b: [1, { c: 'é' }], x: '<y z=\"1\">2</y>' }\n* xml x = a.x";
const KARATE_PIECES: &str =
    "$~.~..~*~[~]~[?(@.c)]~/~@~{~}~,~:~ == ~ != ~ contains ~ only ~each ~#~#(~)~<~>~ = ~get[0] ";

#[test]
fn any_text_after_karates_match() {
    let texts = &["a.b[1] == { c: '#regex .' }", "each $a.b[?(@.c)] contains { c: '#string' }", "x/y/@z != '#[2] 1.0'"];
    in_steps("karate", &format!("{KARATE}\n* match INPUT"), Inputs::texts(texts, KARATE_PIECES));
}

#[test]
fn any_text_after_karates_set_and_remove() {
    let set =
        Inputs::texts(&["a.b[1].d['e'] = get[0] a.b[*]", "x/y/w[2]/@v = <u>#(a.b)</u>", "a $.b[] = 1"], KARATE_PIECES);
    in_steps("karate", &format!("{KARATE}\n* set INPUT"), set);
    in_steps("karate", &format!("{KARATE}\n* remove INPUT"), Inputs::texts(&["a.b[0]", "x /y/@z"], KARATE_PIECES));
}

#[test]
fn any_text_in_pandarias_placeholders() {
    let texts = &["${a} ${b:-c} $${d}", "#{Name.fullName} #{numerify '#-#'} ##{e}"];
    in_steps("pandaria", "* var: a='x'\n* var: b=\"INPUT\"", Inputs::texts(texts, "${~#{~@{~}~:-~.~,~#~$"));
}

#[test]
fn any_text_in_gauge_apis_placeholders() {
    let texts = &["${a} $a $$ #{$a * 2}", "!{base64:é} !{urldecode:%41+} !{time:%Y-%m %f} !{base64decode:dGVh}"];
    let inputs = Inputs::texts(texts, "${~#{~!{~}~:~%~$~=");
    in_steps("gauge-api", "* Store \"a\" \"1\" in scenario\n* Print \"INPUT\"", inputs);
}

#[test]
fn any_text_in_cwbs_expressions() {
    let texts = &["#{a.length() * 2 % 3 < 4.5 / 2 and a matches 't.a'}", "#{(a ?: 'b').trim()[0] + -1 != null}"];
    let inputs = Inputs::texts(texts, "#{~}~(~)~[~]~.~?~:~-~*~/~%~!~1e999");
    in_steps("cwb", "* i store \"tea\" as \"a\"\n* ensure that \"INPUT\"", inputs);
}

#[test]
fn any_text_in_an_iridium_data_set() {
    let inputs = Inputs::texts(&["# note\nTea, Count\n \"é, \"\"b\"\"\" , UNDEFINED\r\nc,2"], ",~\"\"~#");
    let passed = (0..SEEDS / 3).map(|seed| {
        let project = Project::with_steps("* I enable autoaliasing").file("teas.csv", inputs.make(seed));
        let shown = |_: &str| format!("seed {seed}: {}", inputs.make(seed).escape_ascii());
        survives(&project, &["--uses", "iridium", "-Ddataset=teas.csv"], shown)
    });
    assert!(passed.sum::<usize>() > 0);
}

#[test]
fn any_text_in_an_iridium_import() {
    let inputs = Inputs::texts(
        &["@a\nFeature: é\n prose\n@b\nScenario: t\n* I enable autoaliasing\n"],
        "\nFeature:~#IMPORT:~@~:",
    );
    let project = (0..SEEDS).fold(Project::empty(), |project, seed| {
        let feature = format!("Feature: f\n#IMPORT: seed-{seed}.part\n");
        let part = inputs.make(seed);
        project
            .file(&format!("features/seed-{seed}.feature"), feature)
            .file(&format!("features/seed-{seed}.part"), part)
    });
    assert!(survives(&project, &["--uses", "iridium"], str::to_owned) > 0);
}
