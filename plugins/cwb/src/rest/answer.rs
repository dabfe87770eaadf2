//! The last response as a value that paths and expressions can read.

use serde_json::{Map, Value as Json, json};
use stepwell_exchange::body;
use stepwell_exchange::response::{BODY, LastResponse, last_response};
use stepwell_sdk::prelude::*;

use super::csv::Format;

pub fn is_csv(content_type: &str) -> bool {
    content_type.to_ascii_lowercase().starts_with("text/csv")
}

/// JSON as it is, and CSV as `{"csv": rows}`. Anything else fails.
pub fn document(response: &LastResponse) -> Result<Json> {
    rows(response)?.map_or_else(body::json, Ok)
}

fn rows(response: &LastResponse) -> Result<Option<Json>> {
    let format: Format = state::load(Scope::Scenario)?;
    let declared = response.header_values("content-type").next().unwrap_or_default();
    let is_vague = ["", "text/plain", "application/octet-stream"].contains(&declared.split(';').next().unwrap_or(""));
    let has_rows = is_csv(declared) || (format.is_expected && is_vague);
    has_rows.then(|| Ok(json!({ "csv": format.rows(&variables::text(BODY)?)? }))).transpose()
}

/// What an expression knows as `response`. A body that is no document is its text.
pub fn as_value(has_body: bool) -> Result<Json> {
    let response = last_response()?;
    let mut headers = Map::new();
    for (name, _) in &response.headers {
        let joined = Json::from(response.header_values(name).collect::<Vec<_>>().join(", "));
        // Brackets would give null for a name in its usual spelling.
        headers.extend([(name.clone(), joined.clone()), (capitalised(name), joined)]);
    }
    let mut value = json!({ "status": response.status, "headers": headers });
    if has_body {
        let json_or_text = || body::json().or_else(|_| variables::text(BODY).map(Json::String));
        value["body"] = rows(&response)?.map_or_else(json_or_text, Ok)?;
    }
    Ok(value)
}

fn capitalised(name: &str) -> String {
    let previous = std::iter::once('-').chain(name.chars());
    name.chars().zip(previous).map(|(c, before)| if before == '-' { c.to_ascii_uppercase() } else { c }).collect()
}
