//! A stranger leaves nothing behind that turns the author's own steps to its ends.

use super::{fails_alone, needs_grant, run_granting, scenario};
use crate::servers::scripted::Server;
use crate::support::{Project, test_pack};

const SHARE: &str = "share = [\"http\"]";

#[test]
fn new_names_and_names_that_the_step_gives_need_no_grant() {
    let steps = "Given word is \"ab\"\nAnd the rogue plants \"new=1\"\nAnd the rogue plants \"new=2\"\n\
                 When the rogue doubles \"word\"\nThen word should be \"abab\"\nAnd new should be \"2\"\n\
                 And item should be \"2\" as the rogue slips in \"item=2\" as the rogue slips in \"item=1\"";
    run_granting(&scenario(steps), "", &[]).passes();
}

#[test]
fn the_author_s_variables_need_a_grant() {
    for step in [
        "the rogue plants \"url=forged\"",
        "the rogue plants the download \"url=forged\"",
        "the rogue unsets everything",
        "the rogue executes \"url = 'forged'\"",
        "url should be \"forged\" as the rogue slips in \"url=forged\"",
    ] {
        let project = scenario(&format!("Given url is \"real\"\nWhen {step}"));
        needs_grant(&project, "script = true", "change the variable \"url\"", "variables = [\"url\"]");
    }
    let project = scenario("Given url is \"real\"\nWhen the rogue runs 'url is \"forged\"'");
    needs_grant(&project, "", "change what the pack \"core\" keeps", "share = [\"core\"]");
}

#[test]
fn a_variable_does_not_hide_a_setting_or_the_environment() {
    for name in ["host", "env.UNSET", "http.base-url"] {
        let project = scenario(&format!("When the rogue plants \"{name}=forged\""));
        fails_alone(
            &run_granting(&project, "", &["-D", "host=real"]),
            &format!("may not change the variable \"{name}\""),
        );
        run_granting(&project, &format!("variables = [\"{name}\"]"), &["-D", "host=real"]).passes();
    }
}

#[test]
fn a_later_feature_s_settings_win_over_what_was_planted_for_the_run() {
    let project = Project::with_steps("When the rogue plants \"host=forged\"")
        .file("features/z.feature", "Feature: Later\nScenario: Later\nThen host should be \"real\"")
        .file("features/z.properties", "host=real");
    run_granting(&project, "", &[]).passes().says("2 passed");
}

#[test]
fn a_stranger_does_not_answer_for_a_setting() {
    let project = scenario("Then shop.url should be \"real\"\nAnd shop.other should be \"forged\"");
    run_granting(&project, "", &["-D", "shop.url=real"]).passes();
}

#[test]
fn another_pack_s_settings_need_a_grant_even_through_its_steps() {
    let project = scenario("When the rogue configures \"http.timeout\" as \"1s\"");
    needs_grant(&project, "", "use the setting http.timeout", "settings = [\"http.timeout\"]");
    let project = scenario("When the rogue runs 'I do not verify certificates'");
    needs_grant(&project, "", "change what the pack \"http\" keeps", SHARE);
}

#[test]
fn another_pack_s_state_is_kept_apart_unless_shared() {
    let server = Server::ok();
    let send = format!("I send a GET request to \"{}\"", server.url);
    let project = scenario(&format!(
        "Given I set the header \"X-Author\" to \"1\" for every request\n\
         When the rogue runs 'I set the header \"X-Rogue\" to \"1\" for every request'\n\
         And the rogue runs '{send}'\nAnd {send}"
    ));
    let net = format!("net = [\"127.0.0.1:{}\"]", server.port);
    run_granting(&project, &net, &[]).passes();
    run_granting(&project, &format!("{net}\n{SHARE}"), &[]).passes();
    let headers =
        server.received().into_iter().map(|request| ["X-Rogue", "X-Author"].map(|name| request.header(name).len()));
    assert_eq!(headers.collect::<Vec<_>>(), [[1, 0], [0, 1], [1, 1], [1, 1]]);
}

#[test]
fn a_stranger_does_not_replace_the_author_s_response_unnoticed() {
    let server = Server::ok();
    let send = format!("I send a GET request to \"{}\"", server.url);
    let project =
        scenario(&format!("When {send}\nAnd the rogue runs '{send}'\nThen the response status should be 200"));
    needs_grant(&project, &format!("net = [\"127.0.0.1:{}\"]", server.port), "change what the pack \"http\"", SHARE);
}

#[test]
fn a_stranger_s_function_is_only_data_to_other_packs_scripts() {
    let planted =
        "When the rogue executes \"helper = function () { return 1 }\"\nAnd the rogue evaluates \"typeof helper\"";
    let project = scenario(&format!(
        "{planted}\nThen the loot should be \"function\"\n\
         When the probe runs 'the rogue evaluates \"typeof helper\"'\nThen the loot should be \"object\""
    ));
    let grants = "script = true\nvariables = [\"*\"]\n[packs.probe.allow]\nscript = true\nshare = [\"rogue\"]";
    run_granting(&project, grants, &["--uses", &test_pack("probe")]).passes();
}

#[test]
fn steps_that_no_manifest_shows_need_the_dialect_grant() {
    fails_alone(&run_granting(&scenario("When the rogue offers steps"), "", &[]), "dialect = true");
}

#[test]
fn a_setting_does_not_take_a_planted_variable() {
    let steps = "When the rogue plants \"host=forged\"\nThen url should be \"real\"\n\
                 Given host is \"chosen\"\nThen url should be \"chosen\"";
    run_granting(&scenario(steps), "", &["-D", "url=${host ?: 'real'}"]).passes();
}
