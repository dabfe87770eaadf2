//! Checks of the page's address, and of the texts in it.

use stepwell_exchange::text::{TextTest, brief};
use stepwell_page::{Element, session};
use stepwell_sdk::prelude::*;

use super::descriptor::{self, ANY, Descriptor, eventually, required};
use crate::values::{Given, is_negative};

steps![is_on, page_text, field, text, texts, selected];

/// Hidden text counts, but the source of scripts and styles does not.
const PAGE_TEXT: &str = "const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let text = '';
    while (walker.nextNode()) if (!walker.currentNode.parentElement.closest('script, style')) text += walker.currentNode.data;
    return [text, element.innerText];";
const SELECTED: &str = "element.selectedOptions ? [...element.selectedOptions].map((it) => [it.text, it.value]) : 0";

/// Checks the address of the page.
#[assertion(regex = phrase!(I "should be on " TEXT), example = r#"i should be on "http://localhost:8080/orders""#)]
fn is_on(step: &Invocation, url: Given) -> Outcome {
    let mut expected = session::complete(&url)?;
    // A browser adds the slash after a bare host.
    if expected.split_once("://").is_some_and(|(_, rest)| !rest.contains(['/', '?', '#'])) {
        expected.push('/');
    }
    let test = TextTest::literal(false, "be", expected);
    eventually(step, || test.check("the address", &session::url()?))
}

/// Checks that a text is in the page, visible or not, or that it is nowhere.
#[assertion(regex = phrase!(I "(should|should not) see " TEXT), example = r#"i should see "Thank you""#)]
fn page_text(step: &Invocation, verb: &str, wanted: Given) -> Outcome {
    let tidy = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let test = TextTest::literal(is_negative(verb), "contain", tidy(&wanted));
    Descriptor::new("css", "body").check(step, ANY, |body| {
        let [held, shown]: [String; 2] = serde_json::from_str(&body.evaluate(PAGE_TEXT)?)?;
        let is_there = test.is_met_by(&tidy(&held))? || test.is_met_by(&tidy(&shown))?;
        if is_there == test.negated { Err(test.failure("the page", &tidy(&shown))) } else { Ok(()) }
    })
}

/// Checks that a field holds exactly this text.
#[assertion(
    regex = phrase!("the " VALUE " field should contain " VALUE),
    example = r#"the "item" field should contain "tea""#
)]
fn field(step: &Invocation, name: Given, expected: Given) -> Outcome {
    expect(step, &Descriptor::new("field", &name), "is", expected.0)
}

/// Compares the text of an element, or what a field holds.
#[assertion(
    regex = phrase!(ELEMENT " (contains|equals|is(?: not)?|starts with|ends with|matches|"
        "(?:should(?: not)?|does not) (?:contain|equal|start with|end with|match)) " TEXT),
    example = r#"div "receipt" should contain "2 teas""#
)]
fn text(step: &Invocation, target: Descriptor, words: &str, expected: Given) -> Outcome {
    expect(step, &target, words, expected.0)
}

/// Compares the text of the element in each row with that row's value.
#[assertion(
    regex = phrase!("the (?:element|field) values(?: in " ELEMENT ")? (are(?: not)?|should(?: not)? be|"
        "(?:should not |should |do not )?(?:contain|equal|start with|end with|match)):"),
    example = "the field values should be:\n| locator | type | value |\n| item | textbox | tea |"
)]
fn texts(step: &Invocation, parent: Option<Descriptor>, words: &str, table: Table) -> Outcome {
    let rows = descriptor::rows(&table, parent.as_ref())?;
    rows.into_iter().try_for_each(|(target, value)| expect(step, &target, words, required(value)?))
}

fn expect(step: &Invocation, target: &Descriptor, words: &str, operand: String) -> Outcome {
    let verbs = ["contain", "start with", "end with", "match"];
    let verb = verbs.into_iter().find(|verb| verb.split(' ').all(|word| words.contains(word))).unwrap_or("be");
    let test = TextTest::literal(is_negative(words), verb, operand);
    target.check(step, ANY, |element| {
        let text = text_of(element)?;
        let is_met = match verb {
            "match" => query::regex_whole(&text, &test.operand)?.is_some(),
            _ => test.is_met_by(&text)?,
        };
        if is_met == test.negated { Err(test.failure(element.name(), &text)) } else { Ok(()) }
    })
}

/// Only a text area keeps its line breaks.
fn text_of(element: &Element) -> Result<String> {
    let text = element.text()?;
    let is_kept = !text.contains('\n') || element.evaluate("element.localName")? == "textarea";
    Ok(if is_kept { text } else { text.split_whitespace().collect::<Vec<_>>().join(" ") })
}

/// Checks that an option with this text or value is selected.
#[assertion(regex = phrase!(VALUE " should be selected in " ELEMENT), example = r#""Large" should be selected in "size""#)]
fn selected(step: &Invocation, expected: Given, list: Descriptor) -> Outcome {
    list.check(step, "select", |list| {
        let options: Vec<[String; 2]> = serde_json::from_str(&list.evaluate(SELECTED)?)
            .map_err(|_| Failure::error(format!("{} is not a <select>", list.name())))?;
        if options.iter().any(|option| option.contains(&expected.0)) {
            return Ok(());
        }
        let texts: Vec<String> = options.iter().map(|[text, _]| format!("\"{text}\"")).collect();
        let texts = if texts.is_empty() { "nothing".into() } else { brief(&texts.join(", ")) };
        Err(Failure::assertion(format!("\"{}\" should be selected in {}", expected.0, list.name()))
            .note(format!("selected: {texts}")))
    })
}
