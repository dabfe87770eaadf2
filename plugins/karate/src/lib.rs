//! The `karate` dialect: runs Karate's feature files, config scripts and JavaScript.
//!
//! Karate's variables are the host's. Nothing is kept in the pack's own memory, because a called feature and a call
//! from JavaScript each run in another instance.

mod bridge;
mod call;
mod config;
mod dialect;
mod expression;
mod http;
mod jdk;
mod js;
mod lifecycle;
mod matching;
mod mock;
mod paths;
mod read;
mod scene;
mod steps;
mod value;

/// The files by which `stepwell init` knows a project.
const SIGNS: &str = r#"[
    {"file": "karate-config.js"},
    {"file": "pom.xml", "holds": "<artifactId>karate-"},
    {"file": "build.gradle*", "holds": ":karate-"},
    {"file": "*.feature", "holds": "match response"},
    {"file": "*.feature", "holds": "* def "},
    {"file": "*.feature", "holds": "* match "}
]"#;

/// Where steps name a file that they read, for `stepwell check`.
const INPUTS: &str = r#"[
    {"step": "\\bread\\(\\s*['\"]([^'\":@]+\\.\\w+)(?:@[^'\"]*)?['\"]\\s*\\)"},
    {"step": "\\bread\\(\\s*['\"]classpath:/?([^'\":@]+\\.\\w+)(?:@[^'\"]*)?['\"]\\s*\\)",
     "folders": ["src/test/resources", "src/test/java"]}
]"#;

stepwell_sdk::pack! {
    name: "karate",
    requests: {
        dialect: "*", script: "*", net: "*", listen: "*", read: "*", write: "*", run: "*", env: "*",
        settings: "*", secrets: "*",
    },
    steps: [steps],
    functions: {
        "prelude": js::prelude,
        "karate": bridge::answer,
        "callonce": call::first_callonce,
        "callSingle": call::first_call_single,
        "setupOnce": call::first_setup,
        "mock": mock::command,
        "prepareMock": mock::prepare,
        "answerMock": mock::answer,
        "signs": |_| Ok(Some(SIGNS.into())),
        "inputs": |_| Ok(Some(INPUTS.into())),
    },
    scenario_start: lifecycle::start,
    scenario_end: lifecycle::end,
    feature_end: lifecycle::after_feature,
    stateless: true,
    own_substitution: true,
}

stepwell_sdk::dialect!(dialect::Karate);
