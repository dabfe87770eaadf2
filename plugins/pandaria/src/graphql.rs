//! Steps that prepare and send a GraphQL operation.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use stepwell_exchange::outgoing::Outgoing;
use stepwell_exchange::payload::Payload;
use stepwell_sdk::prelude::*;

use crate::interpolation::interpolate;
use crate::replay::Action;
use crate::setup::{Setup, content};

steps![describe, name, send];

#[derive(Default, Serialize, Deserialize)]
struct Operation {
    query: Option<String>,
    variables: Option<String>,
    name: Option<String>,
}

/// Gives the text of a GraphQL query or mutation, or the JSON of its variables.
#[context(regex = concat!("(graphql|variables)", content!()), example = "graphql: orders.graphql")]
fn describe(operation: &mut Operation, word: &str, file: Option<&str>, doc_string: Option<DocString>) -> Outcome {
    let part = if word == "graphql" { &mut operation.query } else { &mut operation.variables };
    *part = Some(content(file, doc_string)?);
    Ok(())
}

/// Chooses one of the GraphQL text's operations.
#[context(regex = "operation: (.+)", example = "operation: orderById")]
fn name(operation: &mut Operation, name: &str) -> Outcome {
    operation.name = Some(interpolate(name)?);
    Ok(())
}

/// Posts the GraphQL operation to the base URI.
#[action("send", example = "send")]
fn send(operation: &Operation, setup: &Setup) -> Outcome {
    if operation.query.is_none() {
        return Err(Failure::error("there is no GraphQL operation to send")
            .help("give one with `graphql:`, or name the method of a request: send: GET"));
    }
    // The variables go as a string that holds JSON.
    let members =
        [("query", &operation.query), ("variables", &operation.variables), ("operationName", &operation.name)];
    let body: Json = members.into_iter().filter_map(|(name, text)| Some((name, text.as_deref()?))).collect();
    let (method, url, payload) = ("POST".into(), setup.base_uri.clone(), Payload::Json(body.to_string()));
    Action::GraphQl(Outgoing { method, url, payload, ..Outgoing::default() }).take()
}
