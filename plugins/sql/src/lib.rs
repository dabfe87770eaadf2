//! The `sql` pack: queries, changes and checks databases.

mod changing;
mod checks;
mod reading;

use stepwell_sdk::Setting;

/// Where steps name a file that they read, for `stepwell check`.
const INPUTS: &str = r#"[
    {"step": " by sql file \"([^\"]+)\""}
]"#;

stepwell_sdk::pack! {
    name: "sql",
    // A parameter may be any variable or setting, and a URL may hold a secret.
    requests: { database: "*", read: "*", write: "*", settings: "*", secrets: "*" },
    settings: [
        Setting::new("sql.*.url", "Where a database is, as a native or JDBC URL."),
        Setting::new("sql.*.username", "Whom to sign in as, if the URL does not say."),
        Setting::new("sql.*.password", "The user's password, which no report shows."),
        Setting::new("sql.*.scope", "How long the connection lasts: scenario (the default), feature or run."),
        Setting::new("sql.*.rollback", "Whether each scenario's changes are undone when it ends."),
        Setting::new("sql.*.reuse", "Whether a connection is reset and kept for a later scenario. It is by default."),
        Setting::new("sql.*.driverClassName", "Has no effect: the URL chooses the driver."),
    ],
    steps: [changing, checks, reading],
    functions: { "first value": reading::first_value, "inputs": |_| Ok(Some(INPUTS.into())) },
    stateless: true,
}

/// A database's name, between the words around it.
macro_rules! database {
    () => {
        r#"the ([^"]+?) database"#
    };
}

/// Closing SQL in quotes, which a doc string may stand in for.
macro_rules! by_sql {
    () => {
        r#" by sql(?: "(.*)")?"#
    };
}

pub(crate) use {by_sql, database};
