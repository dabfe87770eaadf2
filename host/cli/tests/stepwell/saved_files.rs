//! Each kind of file gives the same result however it was saved, and an ambiguous one is explained.

use crate::support::Project;

const TEA: &str = "thé vert";
const CHECK: &str = "Feature: F\nScenario: S\nGiven v is \"${name}\"\nThen v should be \"thé vert\"\n";
const JSON: &str = "[\n  {\n    \"name\": \"thé vert\"\n  }\n]\n";
const XML: &str = "<tea\n    id=\"1\">\n  <name>thé vert</name>\n</tea>\n";

/// A text with indents of two spaces, in each of the ways that editors save it.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        ("as written", text.into()),
        ("marked crlf", marked.clone().into()),
        ("utf-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("cr in windows-1252", text.trim_end().replace('\n', "\r").chars().map(|letter| letter as u8).collect()),
        ("tabs", text.replace("  ", "\t").into()),
        ("non-breaking spaces", text.replace("  ", "\u{A0}\u{A0}").into()),
    ]
}

/// Runs one project with a folder for each saving of a file, beside a test that needs it.
fn passes_however_saved(name: &str, text: &str, test: Option<(&str, &str)>, arguments: &[&str]) {
    let mut savings = savings(text);
    // YAML forbids them.
    savings.retain(|(way, _)| *way != "tabs" || !name.ends_with("YML"));
    let mut project = Project::empty();
    for (way, bytes) in &savings {
        let folder = format!("features/saved é {way}");
        project = project.file(&format!("{folder}/{name}"), bytes);
        if let Some((name, text)) = test {
            project = project.file(&format!("{folder}/{name}"), text.replace("FOLDER", &folder));
        }
    }
    project.run(arguments).passes().says(&format!("{} passed", savings.len()));
}

fn feature(steps: &str) -> String {
    format!("Feature: F\n  Scenario: S\n{steps}\n")
}

#[test]
fn features_and_what_lies_beside_them() {
    let steps = "    Given v is\n      \"\"\"\n      thé vert\n      \"\"\"\n    Then v should be \"thé vert\"";
    passes_however_saved("a.FEATURE", &feature(steps), None, &[]);
    let meta = feature("    Given name is \"thé vert\"");
    passes_however_saved("a.Meta", &meta, Some(("a.feature", CHECK)), &[]);
    passes_however_saved("a.PROPERTIES", "# tea\n  name  =  thé \\\n  vert\n", Some(("a.feature", CHECK)), &[]);
}

#[test]
fn the_files_of_dialects() {
    let block = feature("    expect the stored `a: b: 'é'` equal:\n    ---\n    a:\n      b: 'é'\n    ---");
    passes_however_saved("a.FEATURE", &block, None, &["--uses", "api-bdd"]);
    let check = feature("    Then the context variable name has the value thé vert");
    let check = format!("Uses: Chorus Context\n{check}");
    passes_however_saved("a.PROPERTIES", "context.name=thé vert\n", Some(("a.feature", &check)), &["--uses", "chorus"]);
}

#[test]
fn scripts_macros_and_settings_that_are_found_by_name() {
    let sql = r#"* I update the shop database by sql file "teas.sql"
        * name is defined in the shop database by sql "select name from teas""#;
    let files: [(&str, &str, &str, &[&str]); 5] = [
        ("features/a.STEPMACRO", "Step-Macro: I brew\n  Given name is \"thé vert\"\n", "* I brew", &[]),
        (
            "teas.sql",
            "-- teas\ncreate table teas ( -- one\n  name text\n);\n  insert into teas values ('thé vert');\n",
            sql,
            &["-Dsql.shop.url=sqlite::memory:"],
        ),
        ("env/default/a.PROPERTIES", "# tea\n  name = thé vert\n", "", &[]),
        (
            "gwen.conf",
            "# tea\nname = thé vert\ngwen {\n  behavior.rules = lenient\n  feature.mode = imperative\n}\n",
            "",
            &["--uses=gwen"],
        ),
        ("karate-config.js", "// tea\nfunction fn() {\n  return { name: 'thé vert' }\n}\n", "", &["--uses=karate"]),
    ];
    for (name, text, steps, arguments) in files {
        let check = if name.ends_with(".js") { "match name ==" } else { "name should be" };
        for (way, bytes) in savings(text) {
            let run = Project::with_steps(&format!("{steps}\n* {check} \"{TEA}\"")).file(name, bytes).run(arguments);
            assert_eq!(run.code, Some(0), "{name}, {way}:\n{}", run.text());
        }
    }
}

#[test]
fn specs_and_concepts() {
    let spec = "# S\n\n  |name|\n  |thé vert|\n\n## A\n  * v is <name>\n  * v should be \"thé vert\"\n";
    passes_however_saved("a.SPEC", spec, None, &[]);
    for (_, bytes) in savings("# Brew <name>\n  * v is <name>\n  * v should be \"thé vert\"\n") {
        let project = Project::empty().file("specs/a.spec", "# S\n## A\n* Brew \"thé vert\"");
        project.file("specs/thé vert.CPT", bytes).run(&[]).passes();
    }
}

#[test]
fn the_project_file() {
    for (_, bytes) in savings("jobs = 1\n\n[settings]\n  name = \"thé vert\"\n") {
        Project::with_feature(CHECK).file("stepwell.toml", bytes).run(&[]).passes();
    }
}

#[test]
fn data_that_packs_read() {
    for (name, text, path) in [
        ("a.JSON", JSON, "v[0].name"),
        ("a.XML", XML, "v /tea/name"),
        ("a.YML", "tea:\n  price: 3\n  name: thé vert\n", "v.tea.name"),
        ("a.CSV", "name,price\nthé vert,3\n", "v[0].name"),
    ] {
        let test = feature(&format!("* def v = read('{name}')\n* match {path} == '{TEA}'"));
        passes_however_saved(name, text, Some(("a.feature", &test)), &["--uses", "karate"]);
    }
    for (name, text, query) in
        [("a.json", JSON, "in x by json path \"$[0].name\""), ("a.xml", XML, "by the text in x by xpath \"/tea/name\"")]
    {
        let steps =
            format!("* x is defined by file \"FOLDER/{name}\"\n* v is defined {query}\n* v should be \"{TEA}\"");
        passes_however_saved(name, text, Some(("a.feature", &feature(&steps))), &[]);
    }
}

#[test]
fn records() {
    let test = CHECK.replace("Scenario:", "@Examples('a.JSON')\nScenario:");
    passes_however_saved("a.JSON", JSON, Some(("a.feature", &test)), &[]);
}

#[test]
fn csv_reads_alike_in_examples_specs_and_packs() {
    let tables = [
        "name;price\r\nthé vert;3,5\r\n",
        "name\tprice\nthé vert\t3\n",
        "sep=|\nname|price\nthé vert|3\n",
        " name , price ,\n\n,,\n  \nthé vert,3,\n,,\n",
        "Our teas,,\n,,\nname,price,origin\nthé vert,3,Uji\n",
        "Price list\nname;price\nthé vert;3\n",
    ];
    let mut project = Project::empty();
    for (number, table) in tables.iter().enumerate() {
        let path = format!("features/{number}.csv");
        let karate = feature(&format!("* def v = read('{number}.csv')\n* match v[*].name == ['{TEA}']"));
        let spec = format!("# S\ntable: {path}\n## A\n* v is <name>\n* v should be \"{TEA}\"\n");
        let examples = CHECK.replace("Scenario:", &format!("@Examples('{path}')\nScenario:"));
        project = project
            .file(&path, table)
            .file(&format!("features/{number}.feature"), examples)
            .file(&format!("features/{number}-karate.feature"), format!("Uses: karate\n{karate}"))
            .file(&format!("features/{number}.spec"), spec);
    }
    project.run(&[]).passes().says(&format!("{} passed", tables.len() * 3));
}

#[test]
fn what_is_ambiguous_in_data_is_named() {
    let files: [(&str, &[u8], &str); 6] = [
        ("a.csv", b"name\n\xC1\xFA\xBE\xAE\n", "another code page"),
        ("a.csv", b"name\ncaf\xC3\xA9\nth\xE9\n", "a.csv:3:3: the text is not valid UTF-8"),
        ("a.csv", b"Teas\nname,kind\ntea,green\n", "unless it is a title with an empty row below it"),
        ("a.yml", "farm:\n  hill:\u{A0}2\n".as_bytes(), "a.yml:2:8: a non-breaking space follows \"hill:\""),
        ("a.yml", "name:\u{A0}tea\nprice: 3\n".as_bytes(), "a.yml:1:6: a non-breaking space follows \"name:\""),
        ("a.json", "{“name”: 1}".as_bytes(), "this quote is curly"),
    ];
    for (name, bytes, cause) in files {
        let output = match name {
            "a.csv" => Project::with_feature(CHECK).file(name, bytes).run(&["-i", name]),
            _ => Project::with_steps(&format!("* I set request body from \"{name}\"")).file(name, bytes).run(&[]),
        };
        assert_ne!(output.says(cause).code, Some(0));
    }
}

#[test]
fn what_a_word_processor_has_changed_is_named() {
    let with_project = |text: &str| Project::with_feature(CHECK).file("stepwell.toml", text).run(&[]);
    with_project("[settings]\nname = “tea”").is_refused().says("this quote is curly");
    with_project("[settings]\nname\u{A0}= 'tea'").is_refused().says("this is a non-breaking space");
    Project::with_steps("Given v is \"1\"\nAnd\u{A0}v is \"2\"")
        .run(&[])
        .is_refused()
        .says("non-breaking space follows");
    let spec = "# S\n## A\n\u{200B}* v is \"1\"\n* v should be \"1\"\n• v should be \"2\"\n";
    Project::empty().file("specs/a.spec", spec).run(&[]).passes().says("a.spec:5:1").says("starts with a plain `*`");
}
