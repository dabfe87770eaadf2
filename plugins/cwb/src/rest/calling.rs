//! Steps that send a request.

use serde_json::Value as Json;
use stepwell_exchange::credentials::configured_headers;
use stepwell_exchange::headers::{AUTHORIZATION, CONTENT_TYPE, header, set_header, set_headers};
use stepwell_exchange::outgoing::{Outgoing, join, mask_url};
use stepwell_exchange::payload::{FORM, Field, Payload};
use stepwell_exchange::placeholders::is_absolute;
use stepwell_exchange::response;
use stepwell_exchange::settings::{BASE_URL, Settings};
use stepwell_sdk::prelude::*;

use super::answer::is_csv;
use super::authentication::Authentications;
use super::csv::Format;
use crate::values::{Given, expanded};
use crate::{expression, properties};

steps![call, call_with_parameters, call_with_data];

macro_rules! call {
    ($ending:literal) => {
        phrase!(I "(?:call|request|execute) ((?i:get|post|put|patch|delete|head|options|trace)) " TEXT $ending)
    };
}

/// Sends a request.
#[action(regex = call!(""), example = r#"i call get "/orders""#)]
fn call(method: &str, url: &str) -> Outcome {
    send(method, url, |_| Ok(()))
}

/// Sends a request with a table of `type`, `name` and `value`, or with two columns for its query.
#[action(
    regex = call!(" with parameters:?"),
    example = "i call get \"/orders\" with parameters:\n| type | name | value |\n| header | Accept | text/csv |"
)]
fn call_with_parameters(method: &str, url: &str, table: Table) -> Outcome {
    send(method, url, |draft| parameters(&expanded(&table)?)?.into_iter().try_for_each(|row| draft.add(row)))
}

/// Sends YAML data as JSON.
#[action(regex = call!(" with data:?"), example = "i call post \"/orders\" with data:\n\"\"\"\nitem: tea\n\"\"\"")]
fn call_with_data(method: &str, url: &str, data: DocString) -> Outcome {
    send(method, url, |draft| {
        draft.outgoing.payload = Payload::Json(expression::yaml(&data.content)?.to_string());
        Ok(())
    })
}

/// A request that cannot be put together leaves no response, as one that fails does.
fn send(method: &str, url: &str, fill: impl FnOnce(&mut Draft) -> Outcome) -> Outcome {
    let drafted = Draft::new(method, url).and_then(|mut draft| fill(&mut draft).map(|()| draft));
    drafted.and_then(Draft::send).or_else(|failure| response::forget().and(Err(failure)))
}

/// Each row's type, name and value.
fn parameters(table: &Table) -> Result<Vec<[String; 3]>> {
    let is_header = table.header().iter().all(|cell| ["type", "name", "value"].contains(&cell.as_str()));
    if table.header().len() == 2 && !is_header {
        return Ok(table.pairs()?.into_iter().map(|(name, value)| [String::new(), name, value]).collect());
    }
    if !is_header {
        return Err(Failure::error("the table's first row should name its columns: type, name and value"));
    }
    let row = |row: stepwell_sdk::Record| {
        Ok([row.get("type").unwrap_or_default(), row.require("name")?, row.require("value")?].map(String::from))
    };
    table.records().map(row).collect()
}

pub fn address(url: &str) -> Result<String> {
    mask_url(url)?;
    // A parser of URLs would drop these silently.
    let url = url.replace('\r', "%0D").replace('\n', "%0A").replace('\t', "%09");
    if is_absolute(&url) {
        return Ok(url);
    }
    let base: Option<String> = settings::get("rest.base.url")?.or(BASE_URL.get()?);
    base.map(|base| join(&base, &url)).ok_or_else(|| {
        Failure::error(format!("\"{url}\" is not a whole URL"))
            .help("set rest.base.url in properties/default.properties, or pass -D rest.base.url=URL")
    })
}

struct Draft {
    outgoing: Outgoing,
    /// Parameters without a type, whose place depends on the content type.
    plain: Vec<Field>,
    form: Vec<Field>,
    authentications: Authentications,
    authorization: Option<String>,
    csv: Format,
}

impl Draft {
    fn new(method: &str, url: &str) -> Result<Self> {
        Ok(Self {
            outgoing: Outgoing {
                method: method.to_uppercase(),
                url: address(&url.parse::<Given>()?)?,
                ..Outgoing::default()
            },
            plain: Vec::new(),
            form: Vec::new(),
            authentications: state::load(Scope::Scenario)?,
            authorization: None,
            csv: Format::default(),
        })
    }

    fn add(&mut self, [kind, name, value]: [String; 3]) -> Outcome {
        let field = |name, value| Field { name, value, is_file: false, content_type: None, file_name: None };
        match kind.to_lowercase().as_str() {
            "" | "-" | "param" | "parameter" => self.plain.push(field(name, value)),
            "query" => self.outgoing.query.push((name, value)),
            "form" => self.form.push(field(name, value)),
            "header" => self.outgoing.headers.push((name, value)),
            "cookie" => self.outgoing.cookies.push((name, value)),
            "auth" => self.authorization = Some(self.authentications.named(&value)?.into()),
            "csv-config" => self.csv.configure(&name, &value)?,
            "resource" => {
                let (file_name, path) = value.split_once("::").map_or((None, &*value), |(own, path)| (Some(own), path));
                let file_name = file_name.map(Into::into);
                self.form.push(Field { is_file: true, file_name, ..field(name, properties::locate(path)?) });
            }
            _ => {
                return Err(Failure::error(format!("there is no type of parameter \"{kind}\""))
                    .help("use header, auth, resource, csv-config, query, form or cookie, or leave it empty"));
            }
        }
        Ok(())
    }

    fn send(mut self) -> Outcome {
        let mut headers = configured_headers(&Settings::load()?)?;
        self.authentications.usual().into_iter().for_each(|usual| set_header(&mut headers, AUTHORIZATION, usual));
        set_headers(&mut headers, std::mem::take(&mut self.outgoing.headers));
        self.authorization.take().into_iter().for_each(|named| set_header(&mut headers, AUTHORIZATION, named));
        let content_type = header(&headers, CONTENT_TYPE).unwrap_or_default().to_ascii_lowercase();
        self.csv.is_expected = is_csv(&content_type);
        self.place_fields(&content_type);
        state::store(Scope::Scenario, &self.csv)?;
        // Java's client follows only the redirects of a GET, which leaves the location of any other to be checked.
        let switches: &[_] = if self.outgoing.method == "GET" { &[] } else { &[("follow-redirects", false)] };
        Outgoing { headers, ..self.outgoing }.send(switches).map(drop)
    }

    fn place_fields(&mut self, content_type: &str) {
        let (mut plain, mut form) = (std::mem::take(&mut self.plain), std::mem::take(&mut self.form));
        let is_form = !form.is_empty() || content_type.starts_with("multipart/") || content_type.starts_with(FORM);
        let may_have_body = ["POST", "PUT", "PATCH"].contains(&&*self.outgoing.method) && !plain.is_empty();
        let pairs = |fields: Vec<Field>| fields.into_iter().map(|field| (field.name, field.value));
        if may_have_body && is_form {
            form.append(&mut plain);
        } else if may_have_body && content_type.contains("json") {
            self.outgoing.payload = Payload::Json(Json::from_iter(pairs(std::mem::take(&mut plain))).to_string());
        }
        self.outgoing.query.extend(pairs(plain));
        if !form.is_empty() {
            self.outgoing.payload = Payload::Form(form);
        }
    }
}
