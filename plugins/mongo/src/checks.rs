//! Steps that read a collection, and check what it holds. Under `@Timeout` a check asks again until it holds.

use std::time::Duration;

use stepwell_databases::documents;
use stepwell_exchange::json::expect_none;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::Comparison;

use crate::{Filter, locate};

steps![find, count, holds];

const RESULT: &str = "the mongo result";

/// Binds `the mongo result` to a JSON array of all documents, or of those that pass a filter.
#[action(
    regex = concat!("I query ", collection!(), filter!()),
    example = r#"I query the orders collection in the shop database where "{ item: 'tea' }""#
)]
fn find(name: &str, database: &str, filter: Option<Filter>) -> Outcome {
    // After a failure, no check may pass on the result before.
    variables::unset(RESULT)?;
    variables::set(RESULT, Source::json(locate(name, database)?.find(&filter.unwrap_or_default().0)?.json))
}

/// Checks how many documents there are, or how many pass a filter.
#[assertion(
    regex = concat!(collection!(), filter!(), r" should have (?:no|(\d+)) documents?"),
    example = r#"the orders collection in the shop database where "{ item: 'tea' }" should have 1 document"#
)]
fn count(step: &Invocation, name: &str, database: &str, filter: Option<Filter>, expected: Option<u64>) -> Outcome {
    let (collection, filter) = (locate(name, database)?, filter.unwrap_or_default());
    let what = format!("the number of documents in {name}");
    patiently(step, || expect_eq(&what, collection.count(&filter.0)?, expected.unwrap_or(0)))
}

/// Checks that each of some documents is there, and with `have`, that no other is. A document may have further members.
#[assertion(
    regex = concat!(collection!(), filter!(), " should (have|include) (?:these documents|this document):?"),
    example = "the orders collection in the shop database should include this document:\n\"\"\"\n{ \"item\": \"tea\" }\n\"\"\""
)]
fn holds(
    step: &Invocation,
    name: &str,
    database: &str,
    filter: Option<Filter>,
    verb: &str,
    written: DocString,
) -> Outcome {
    let (collection, filter) = (locate(name, database)?, filter.unwrap_or_default());
    let expected = match documents::read(&written.content)? {
        none if none == "[]" => {
            return Err(Failure::error("the step lists no document").help("write `should have no documents`"));
        }
        list if list.starts_with('[') => list,
        one => format!("[{one}]"),
    };
    let how = Comparison { extra_items: verb == "include", ..Comparison::SUBSET };
    patiently(step, || {
        let found = Source::json(collection.find(&filter.0)?.json);
        let differences = query::json_compare(found, "$", &expected, how)?;
        expect_none(differences, format_args!("the collection {name} does not {verb} these documents"))
    })
}

fn patiently(step: &Invocation, check: impl FnMut() -> Outcome) -> Outcome {
    clock::keep_trying(step.patience(Duration::ZERO), check)
}
