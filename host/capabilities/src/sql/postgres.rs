//! PostgreSQL. Rows are fetched as the server's own text, which is exact for every type.

use std::error::Error;
use std::fmt::Write;
use std::pin::pin;

use bytes::BytesMut;
use futures_util::StreamExt;
use stepwell_base::{Caller, Failure};
use tokio::task::JoinHandle;
use tokio_postgres::config::SslMode;
use tokio_postgres::error::Severity;
use tokio_postgres::types::{Format, IsNull, ToSql, Type, to_sql_checked};
use tokio_postgres::{Client, Config, SimpleQueryMessage};
use tokio_postgres_rustls::MakeRustlsConnect;

use super::address::{Security, Server};
use super::connection::Fault;
use super::script::Statement;
use super::server::root_cause;
use super::{Cell, Column, Rows};
use crate::tls::{Tls, TlsFiles};

/// The notations that are read back, whatever the server prefers.
const NOTATIONS: &str = "set datestyle = iso; set bytea_output = hex; set extra_float_digits = 3";
/// `discard all` would also drop the statements with which the driver looks up types.
const RESET: &str = "rollback; close all; set session authorization default; reset role; reset all; unlisten *; \
                     select pg_advisory_unlock_all(); discard temp; discard sequences";

pub(super) struct Postgres {
    client: Client,
    tls: MakeRustlsConnect,
    traffic: JoinHandle<()>,
    /// Whether a failed statement must leave the transaction usable, as it does on the other engines.
    shields_transaction: bool,
    prepared: u64,
}

impl Postgres {
    pub fn connect(
        server: &Server,
        caller: &Caller,
    ) -> Result<impl Future<Output = Result<Self, Fault>> + use<>, Failure> {
        let mut config = Config::new();
        config
            .host(&server.host)
            .port(server.port)
            .application_name(server.application.as_deref().unwrap_or("stepwell"));
        config.ssl_mode(match server.security {
            Security::Plain => SslMode::Disable,
            Security::Preferred => SslMode::Prefer,
            Security::Required | Security::Verified => SslMode::Require,
        });
        if let Some(user) = &server.user {
            config.user(user);
        }
        if let Some(password) = &server.password {
            config.password(password);
        }
        if !server.database.is_empty() {
            config.dbname(&server.database);
        }
        if !server.options.is_empty() {
            config.options(server.options.join(" "));
        }
        let files = TlsFiles {
            ca_certificate: server.ca_certificate.as_deref(),
            client_certificate: server.client_certificate.as_deref(),
            client_key: server.client_key.as_deref(),
        };
        let tls = Tls::load(files, server.security == Security::Verified, caller)?;
        let tls = MakeRustlsConnect::new(Tls::configure(Some(&tls))?);
        Ok(async move {
            let (client, connection) = config.connect(tls.clone()).await?;
            // The client reports whatever ends the connection.
            let traffic = tokio::spawn(async { drop(connection.await) });
            client.batch_execute(NOTATIONS).await?;
            Ok(Self { client, tls, traffic, shields_transaction: false, prepared: 0 })
        })
    }

    pub async fn command(&mut self, text: &str) -> Result<(), Fault> {
        Ok(self.client.batch_execute(text).await?)
    }

    pub async fn run(&mut self, statement: &Statement<'_>, values: &[Cell], rows: &mut Rows) -> Result<(), Fault> {
        if !self.shields_transaction || statement.starts_with(&["savepoint", "release", "rollback"]) {
            return self.run_bare(statement, values, rows).await;
        }
        self.command("savepoint stepwell").await?;
        let outcome = self.run_bare(statement, values, rows).await;
        match outcome {
            Ok(()) => self.command("release stepwell").await?,
            Err(Fault::Refused(..)) => self.command("rollback to stepwell; release stepwell").await?,
            Err(_) => {}
        }
        outcome
    }

    async fn run_bare(&mut self, statement: &Statement<'_>, values: &[Cell], rows: &mut Rows) -> Result<(), Fault> {
        let text = &statement.text;
        let lower = text.to_ascii_lowercase();
        if statement.starts_with(&["copy"]) && (lower.contains(" stdin") || lower.contains(" stdout")) {
            return Err(Fault::Refused(
                "COPY from stdin or to stdout is not supported; use inserts or a query".into(),
                Vec::new(),
            ));
        }
        let described = self.client.prepare(text).await?;
        if described.params().len() != values.len() {
            return Err(Fault::unnamed_parameter());
        }
        let values: Vec<Parameter> = values.iter().map(Parameter::of).collect();
        if described.columns().is_empty() {
            rows.affected = self.client.execute_raw(&described, &values).await?;
            return Ok(());
        }
        let column = |column: &tokio_postgres::Column| Column {
            name: column.name().into(),
            type_name: column.type_().name().into(),
        };
        rows.columns = described.columns().iter().map(column).collect();
        if values.is_empty() {
            return self.fetch(text, described.columns(), rows).await;
        }
        // The driver asks for binary rows whenever it binds values itself. The statement is still parsed without them.
        self.prepared += 1;
        let name = format!("stepwell_{}", self.prepared);
        self.command(&format!("prepare {name} as {text}")).await?;
        let literals: Vec<String> = values.iter().map(Parameter::literal).collect();
        self.fetch(&format!("execute {name}({}); deallocate {name}", literals.join(", ")), described.columns(), rows)
            .await
    }

    async fn fetch(&self, text: &str, columns: &[tokio_postgres::Column], rows: &mut Rows) -> Result<(), Fault> {
        let mut messages = pin!(self.client.simple_query_raw(text).await?);
        while let Some(message) = messages.next().await {
            let SimpleQueryMessage::Row(row) = message? else { continue };
            let texts = (0..columns.len()).map(|index| row.try_get(index)).collect::<Result<Vec<_>, _>>()?;
            let read = |(text, column): (Option<&str>, &tokio_postgres::Column)| {
                text.map_or(Cell::Null, |text| cell(text, column.type_()))
            };
            rows.add(|| texts.into_iter().zip(columns).map(read).collect())?;
        }
        Ok(())
    }

    pub async fn begin(&mut self) -> Result<(), Fault> {
        self.shields_transaction = true;
        self.command("begin").await
    }

    pub async fn roll_back(&mut self) -> Result<(), Fault> {
        self.shields_transaction = false;
        self.command("rollback").await
    }

    pub async fn reset(&mut self) -> Result<(), Fault> {
        self.client.clear_type_cache();
        self.command(&format!("{RESET}; {NOTATIONS}")).await
    }

    pub async fn close(mut self) -> Result<(), Fault> {
        // Locks are then free by the time that the scope has ended.
        self.roll_back().await?;
        drop(self.client);
        self.traffic.await.map_err(|error| Fault::Lost(error.to_string()))
    }

    pub async fn cancel(self) -> Result<(), Fault> {
        self.traffic.abort();
        Ok(self.client.cancel_token().cancel_query(self.tls).await?)
    }
}

fn cell(text: &str, kind: &Type) -> Cell {
    match *kind {
        Type::BOOL => Cell::Boolean(text == "t"),
        Type::INT2 | Type::INT4 | Type::INT8 | Type::OID | Type::NUMERIC | Type::FLOAT4 | Type::FLOAT8 => {
            Cell::number(text)
        }
        Type::DATE | Type::TIME | Type::TIMETZ | Type::TIMESTAMP => Cell::Time(text.into()),
        Type::TIMESTAMPTZ => {
            let in_utc = text.parse::<jiff::Timestamp>().map(|moment| moment.to_string().replace('T', " "));
            Cell::Time(in_utc.unwrap_or_else(|_| text.into()))
        }
        Type::BYTEA => {
            let byte = |at: usize| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
            let bytes = text.starts_with("\\x").then(|| (2..text.len()).step_by(2).map(byte).collect());
            bytes.flatten().map_or_else(|| Cell::Text(text.into()), Cell::Bytes)
        }
        _ => Cell::Text(text.into()),
    }
}

/// A value as text, which the server reads as whatever type the statement needs.
#[derive(Debug)]
struct Parameter(Option<String>);

impl Parameter {
    fn of(cell: &Cell) -> Self {
        Self(match cell {
            Cell::Null => None,
            Cell::Boolean(boolean) => Some(boolean.to_string()),
            Cell::Number(text) | Cell::Text(text) | Cell::Time(text) => Some(text.clone()),
            Cell::Bytes(bytes) => Some(bytes.iter().fold(String::from("\\x"), |mut text, byte| {
                write!(text, "{byte:02x}").ok();
                text
            })),
        })
    }

    /// An `E` string is read the same way under all of the server's settings.
    fn literal(&self) -> String {
        self.0.as_ref().map_or("null".into(), |text| format!("E'{}'", text.replace('\\', "\\\\").replace('\'', "''")))
    }
}

impl ToSql for Parameter {
    fn to_sql(&self, _: &Type, out: &mut BytesMut) -> Result<IsNull, Box<dyn Error + Sync + Send>> {
        let Some(text) = &self.0 else { return Ok(IsNull::Yes) };
        out.extend_from_slice(text.as_bytes());
        Ok(IsNull::No)
    }

    fn accepts(_: &Type) -> bool {
        true
    }

    fn encode_format(&self, _: &Type) -> Format {
        Format::Text
    }

    to_sql_checked!();
}

impl From<tokio_postgres::Error> for Fault {
    fn from(error: tokio_postgres::Error) -> Self {
        match error.as_db_error() {
            Some(said) if said.parsed_severity() == Some(Severity::Error) => {
                let remarks = said.detail().into_iter().chain(said.hint()).map(str::to_owned);
                Self::Refused(said.message().into(), remarks.collect())
            }
            Some(said) => Self::Lost(said.message().into()),
            None => Self::Lost(root_cause(&error)),
        }
    }
}
