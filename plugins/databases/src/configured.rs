//! Finds a database in the settings `sql.<name>.*`.

use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::Database;

/// The database of this name. A pack other than `sql` must request `settings: "sql.*"` and `secrets`.
pub fn configured(name: &str) -> Result<Database> {
    let key = |setting: &str| format!("sql.{name}.{setting}");
    let Some(url) = settings::get::<String>(&key("url"))? else { return Err(unknown(name)?) };
    let scope = match settings::get::<String>(&key("scope"))?.map(|scope| scope.to_ascii_lowercase()).as_deref() {
        None | Some("scenario") => Scope::Scenario,
        Some("feature") => Scope::Feature,
        Some("run") => Scope::Run,
        Some(other) => {
            return Err(Failure::error(format!("the setting {} cannot be \"{other}\"", key("scope")))
                .help("choose scenario, feature or run"));
        }
    };
    Ok(Database {
        user: settings::get(&key("username"))?,
        password: settings::get(&key("password"))?,
        scope,
        rollback: settings::get(&key("rollback"))?.unwrap_or(false),
        reuse: settings::get(&key("reuse"))?.unwrap_or(true),
        ..Database::new(name, url)
    })
}

fn unknown(name: &str) -> Result<Failure> {
    let settings = settings::with_prefix("sql.")?;
    let known: Vec<&str> =
        settings.iter().filter_map(|(key, _)| key.strip_prefix("sql.")?.strip_suffix(".url")).collect();
    let failure = Failure::error(format!("there is no database called \"{name}\""))
        .help(format!("set sql.{name}.url in stepwell.toml, or pass -D sql.{name}.url=URL"));
    Ok(if known.is_empty() { failure } else { failure.note(format!("the settings name: {}", known.join(", "))) })
}
