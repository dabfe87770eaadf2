//! Steps that are recognised in order to say why they cannot run.

use stepwell_sdk::prelude::*;

steps![scan, log_in];

/// Fails: security scans with ZAP are not supported.
#[action(
    regex = concat!(
        "(?:I create an empty ZAP session|I set the active ZAP session|the ZAP XML report is written to the file ",
        "|a scanner with all policies (?:enabled|disabled)|the (?:passive|active) scanner is enabled",
        r#"|the ".*" policy is enabled|the (?:attack strength|alert threshold) is set to "#,
        "|the following URL regular expressions are excluded from the scanner|the active scanner is run",
        r#"|the following false positives are ignored|no ".*" or higher risk vulnerabilities should be present"#,
        r#"|I report any ".*" or higher risk vulnerabilities|the application is spidered)"#,
        rest!()
    ),
    example = "the active scanner is run"
)]
fn scan(_table: Option<Table>) -> Outcome {
    Err(Failure::error("this step needs the security scanner ZAP, which Stepwell does not support")
        .help("tag the scenarios that scan, leave them out with --tags, and run ZAP by itself"))
}

/// Fails, as it always does in Iridium.
#[action(
    regex = r#"I log in with username "[^"]*" and password "[^"]*"(?: if it exists)?"#,
    example = r#"I log in with username "clerk" and password "secret""#
)]
fn log_in() -> Outcome {
    Err(Failure::error("the browser's own login dialog cannot be filled in, which fails in Iridium too")
        .help(r#"write `I set header "Authorization" with value "Basic ..."` before the page is opened"#))
}
