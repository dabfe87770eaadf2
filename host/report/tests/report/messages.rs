//! The Messages report, held against Cucumber's schema.

use serde_json::json;
use stepwell_base::Failure;
use stepwell_report::Format;
use stepwell_runner::events::{Attachment, Definition, Event, Problem};
use stepwell_syntax::{Located, Location, Position};

use crate::conformance::Messages;
use crate::fixture::*;

const EVERYTHING: &str = r#"# a comment
@one
Feature: All
  Some words.

  Background:
    Given a table
      | a | b |

  @two
  Rule: Each
    Background:
      And more

    Scenario Outline: Row <n>
      * a text <n>
        """json
        <n>
        """

      @three
      Examples:
        | n |
        | 1 |

      Examples: none
"#;

fn messages(events: &[Event]) -> Messages {
    Messages::read(&report(Format::Messages, events))
}

#[test]
fn every_part_of_a_document_reaches_its_pickle() {
    let messages = messages(&run(scenarios(3, "all.feature", EVERYTHING), []));
    let pickle = messages.of("pickle")[0];
    assert_eq!(pickle["name"], "Row 1");
    assert_eq!(pickle["tags"].as_array().unwrap().len(), 3);
    assert_eq!(
        pickle["steps"][0]["argument"]["dataTable"]["rows"],
        json!([{"cells": [{"value": "a"}, {"value": "b"}]}])
    );
    assert_eq!(pickle["steps"][1]["type"], "Context");
    assert_eq!(pickle["steps"][2]["argument"], json!({"docString": {"content": "1", "mediaType": "json"}}));
    assert_eq!(messages.of("testRunFinished")[0]["success"], true);
}

#[test]
fn hooks_and_steps_from_elsewhere_give_valid_messages() {
    let mut scenario = paying(differs("4", "5"));
    let location = Location { source: foreign().source.unwrap(), position: Position { line: 3, column: 3 } };
    scenario.steps[0].definition = Some(Definition::Macro { name: "sum".into(), location });
    scenario.steps.extend([supplied("from a pack"), foreign()]);
    scenario.tags.push(Located { position: Position::default(), text: "@supplied".to_owned() });
    (scenario.before, scenario.after) = (vec![supplied("set up")], vec![foreign()]);
    let error = Event::Error(Problem { failure: Failure::error("no such pack"), location: None });
    let messages = messages(&run([scenario.clone(), scenario], [failed_hook(None), failed_hook(Some(0)), error]));
    assert_eq!(messages.statuses()[..7], ["PASSED", "PASSED", "FAILED", "SKIPPED", "PASSED", "PASSED", "PASSED"]);
    assert_eq!((messages.of("hook").len(), messages.of("stepDefinition").len()), (4, 5));
    assert_eq!(messages.of("testRunHookFinished")[1]["result"]["status"], "FAILED");
    assert_eq!(messages.of("testRunFinished")[0]["message"], "no such pack");
}

#[test]
fn logs_nested_steps_and_their_files_are_attached() {
    let (mut scenario, mut child) = (orders().remove(0), foreign());
    let file = |media_type: &str, content: &[u8]| Attachment {
        name: "file".to_owned(),
        media_type: media_type.to_owned(),
        content: content.to_vec(),
    };
    child.attachments = vec![file("image/png", b"png"), file("text/plain", b"\xff"), file("text/plain", b"note")];
    scenario.steps[0].log.push("sent".to_owned());
    scenario.steps[0].children.push(child);
    let messages = messages(&run([scenario], []));
    let bodies: Vec<&str> = messages.of("attachment").iter().map(|file| file["body"].as_str().unwrap()).collect();
    assert_eq!([bodies[0], bodies[2], bodies[3], bodies[4]], ["sent", "cG5n", "/w==", "note"]);
    assert_shows(bodies[1], "✓ Then the till shows 4");
}

#[test]
fn an_empty_file_and_a_broken_one_each_have_a_source() {
    let empty = Event::Document { id: 0, document: document("empty.feature", "") };
    let messages = messages(&run([], [empty, broken("bad.feature", "nonsense")]));
    assert_eq!(messages.of("source").len(), 2);
    assert_eq!(
        messages.of("parseError")[0]["source"],
        json!({"uri": "bad.feature", "location": {"line": 1, "column": 1}})
    );
}

#[test]
fn the_checker_rejects_a_bad_message_and_a_dangling_or_repeated_id() {
    let good = report(Format::Messages, &run(orders(), []));
    assert_eq!(Messages::check(&good).err(), None);
    for (from, to, complaint) in [
        (r#""status":"PASSED""#, r#""status":"FINE""#, "FINE"),
        (r#""attempt":0,"#, "", "attempt"),
        (r#""pickleId":"pickle-1""#, r#""pickleId":"nothing""#, "unknown id"),
        (r#""id":"pickle-2""#, r#""id":"pickle-1""#, "repeated id"),
    ] {
        assert_shows(&Messages::check(&good.replacen(from, to, 1)).err().expect("rejected"), complaint);
    }
}
