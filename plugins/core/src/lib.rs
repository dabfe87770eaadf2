//! The `core` pack: the steps that need no particular kind of system under test.

mod bindings;
mod capture;
mod checks;
mod commands;
mod configuring;
mod converting;
mod definitions;
mod each;
mod errors;
mod faking;
mod filing;
mod flow;
mod lookup;
mod resemblance;
mod results;
mod retrying;
mod transfer;
mod waiting;

use stepwell_language::{binding, repeat};

/// Where steps name a file that they read, for `stepwell check`.
const INPUTS: &str = r#"[
    {"step": "(?:defined by (?:\\S+ )?|template |PDF text from )file \"([^\"]+)\"$"},
    {"step": "^I (?:attach|capture the PDF text from file) \"([^\"]+)\" as "},
    {"step": "(?:^I lookup .+|should be unique) in (?:the )?\"([^\"]+)\" file"}
]"#;

stepwell_sdk::pack! {
    name: "core",
    // A step may name any file, address or program, and a name may be a setting, a secret or a part of a page.
    requests: { read: "*", write: "*", net: "*", run: "*", script: "*", env: "*", settings: "*", secrets: "*", browser: "*" },
    settings: [binding::AFTER_THEN, faking::LOCALE, results::FIELDS, results::FILE, repeat::WAIT],
    // Checks come before bindings, so that a step which reads as both is never passed unchecked.
    steps: [
        retrying, each, flow, waiting, configuring, commands, errors, transfer, results, lookup, filing, converting, resemblance, capture,
        checks, definitions, faking, bindings,
    ],
    functions: {
        "command": commands::output,
        "file": definitions::file_content,
        "part": definitions::part,
        "script": definitions::script_result,
        "inputs": |_| Ok(Some(INPUTS.into())),
    },
    resolves: {
        "csv.record.": lookup::postpone,
        "data.record.": lookup::postpone,
        "json.record.": lookup::postpone,
        "record.": each::record_place,
    },
    annotations: ["DateTime", "Delay", "IgnoreCase", "Number", "Trim"],
    stateless: true,
}
