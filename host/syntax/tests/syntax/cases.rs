//! Expanding outlines, and selecting by line.

use stepwell_syntax::fill;

use crate::{document, pairs};

const SHOP: &str = "\
@shop
Feature: Shop
  Background:
    Given a till for <item>
  Scenario: Idle
  @rule
  Rule: Prices
    Background:
      Given a list
    @outline
    Scenario Outline: Buy <item>
      When I buy <item>
        ```<type>
        one <item>
        ```
        | <item> | <other> |
      @cheap
      Examples:
        | item | type |
        | tea  | text |
        | jam  | xml  |

      Examples:
        | item |
        | ham  |
";

#[test]
fn a_row_fills_its_outline_but_not_the_backgrounds() {
    let shop = document(SHOP);
    let case = shop.case(shop.cases().nth(2).unwrap());
    assert_eq!(case.values(), pairs(&[("item", "jam"), ("type", "xml")]));
    assert!(case.tags().map(|tag| &tag.text).eq(["@shop", "@rule", "@outline", "@cheap"]));
    let steps = case.steps();
    assert!(steps.iter().map(|step| &step.text).eq(["a till for <item>", "a list", "I buy jam"]));
    let doc = steps[2].doc_string.as_ref().unwrap();
    assert_eq!((doc.content.as_str(), doc.media_type.as_deref()), ("one jam", Some("xml")));
    assert!(steps[2].table.as_ref().unwrap().rows[0].cells.iter().map(|cell| &cell.text).eq(["jam", "<other>"]));
}

#[test]
fn a_scenario_without_steps_gets_no_background() {
    let shop = document(SHOP);
    assert_eq!(shop.case(shop.cases().next().unwrap()).steps(), []);
}

#[test]
fn a_line_selects_what_it_belongs_to() {
    let shop = document(SHOP);
    let outline = "Buy tea, Buy jam, Buy ham";
    for (lines, expected) in [
        (&[1, 2][..], "Idle, Buy tea, Buy jam, Buy ham"),
        (&[5], "Idle"),
        (&[6, 7, 10, 11, 12, 14, 16, 22], outline),
        (&[17, 18, 19], "Buy tea, Buy jam"),
        (&[21], "Buy jam"),
        (&[23, 25], "Buy ham"),
        (&[0, 4, 26], ""),
    ] {
        for &line in lines {
            let selected = shop.cases().map(|case| shop.case(case)).filter(|case| case.covers_line(line));
            assert_eq!(selected.map(|case| case.name()).collect::<Vec<_>>().join(", "), expected, "line {line}");
        }
    }
}

#[test]
fn columns_are_filled_in_turn_and_literally() {
    assert_eq!(fill("<a> <b> <a.>", &pairs(&[("a", "<b>"), ("b", "$1\\<a>")])), "$1\\<a> $1\\<a> <a.>");
}

#[test]
fn a_hundred_thousand_rows_are_indexed() {
    let big = document(&format!("Feature: f\nScenario: <n>\nExamples:\n|n|\n{}|last|", "|1|\n".repeat(99_999)));
    let last = big.cases().last().unwrap();
    assert_eq!((last.row, big.case(last).name().as_str()), (Some((0, 100_000)), "last"));
}
