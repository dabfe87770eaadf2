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
    },
    scenario_start: lifecycle::start,
    scenario_end: lifecycle::end,
    feature_end: lifecycle::after_feature,
    stateless: true,
    own_substitution: true,
}

stepwell_sdk::dialect!(dialect::Karate);
