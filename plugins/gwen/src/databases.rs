//! Hands the `gwen.db.*` settings to the `sql` pack.

use stepwell_sdk::prelude::*;

steps![set_url];

/// The `sql` pack's setting that stands for one of Gwen's, with the placeholder that it follows.
pub fn follower(name: &str) -> Option<(String, String)> {
    let name = name.trim_end_matches(":masked");
    let database = name.strip_prefix("gwen.db.")?.strip_suffix(".url")?;
    Some((format!("sql.{database}.url"), format!("${{{name}}}")))
}

/// Says where a database is.
#[context(
    regex = r#"my gwen\.db\.([^\s"]+)\.url (?:property|setting) (?:is|will be) "(.*)""#,
    example = r#"my gwen.db.shop.url setting is "jdbc:sqlite:shop.db""#
)]
fn set_url(database: &str, url: &str) -> Outcome {
    settings::set(&format!("gwen.db.{database}.url"), url)?;
    settings::set(&format!("sql.{database}.url"), url)
}
