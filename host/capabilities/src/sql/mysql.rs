//! MySQL and MariaDB.

use mysql_async::consts::{ColumnType, StatusFlags};
use mysql_async::prelude::{Protocol, Queryable};
use mysql_async::{ChangeUserOpts, ClientIdentity, Conn, DriverError, Error, OptsBuilder, QueryResult, SslOpts, Value};
use stepwell_base::{Caller, Failure};

use super::address::{Security, Server};
use super::connection::Fault;
use super::script::Statement;
use super::server::root_cause;
use super::{Cell, Column, Rows};
use crate::files;

/// The number of the character set that stands for bytes.
const BINARY: u16 = 63;
/// The codes for a server that is shutting down, and for a connection that was killed.
const FAREWELLS: [u16; 2] = [1053, 1927];

pub(super) struct Mysql(Conn);

impl Mysql {
    pub fn connect(
        server: &Server,
        caller: &Caller,
    ) -> Result<impl Future<Output = Result<Self, Fault>> + use<>, Failure> {
        // With no handler for LOAD DATA LOCAL, the server cannot ask for our files.
        let plain = OptsBuilder::default()
            .ip_or_hostname(&server.host)
            .tcp_port(server.port)
            .prefer_socket(false)
            .user(server.user.as_ref())
            .pass(server.password.as_ref())
            .db_name(Some(&server.database).filter(|name| !name.is_empty()))
            .client_found_rows(true);
        let read = |path: Option<&String>| path.map(|path| files::read_bytes(caller, path)).transpose();
        let certificate = read(server.client_certificate.as_ref())?;
        let key = read(server.client_key.as_ref().or(server.client_certificate.as_ref()))?;
        let tls = SslOpts::default()
            .with_danger_accept_invalid_certs(server.security != Security::Verified)
            .with_root_certs(read(server.ca_certificate.as_ref())?.into_iter().map(Into::into).collect())
            .with_client_identity(
                certificate.zip(key).map(|(chain, key)| ClientIdentity::new(chain.into(), key.into())),
            );
        let security = server.security;
        Ok(async move {
            let first = plain.clone().ssl_opts(Some(tls).filter(|_| security != Security::Plain));
            Ok(Self(match Conn::new(first).await {
                Err(Error::Driver(DriverError::NoClientSslFlagFromServer)) if security == Security::Preferred => {
                    Conn::new(plain).await?
                }
                connected => connected?,
            }))
        })
    }

    pub async fn command(&mut self, text: &str) -> Result<(), Fault> {
        Ok(self.0.query_drop(text).await?)
    }

    pub async fn run(&mut self, statement: &Statement<'_>, values: &[Cell], rows: &mut Rows) -> Result<(), Fault> {
        if values.is_empty() {
            return fetch(self.0.query_iter(statement.text.as_str()).await?, rows).await;
        }
        let prepared = self.0.prep(statement.text.as_str()).await?;
        if usize::from(prepared.num_params()) != values.len() {
            return Err(Fault::unnamed_parameter());
        }
        fetch(self.0.exec_iter(&prepared, values.iter().map(parameter).collect::<Vec<_>>()).await?, rows).await
    }

    /// At the usual level of isolation, a scenario would never see what the system under test commits.
    pub async fn begin(&mut self) -> Result<(), Fault> {
        self.command("set transaction isolation level read committed; begin").await
    }

    pub async fn is_in_transaction(&mut self) -> Result<bool, Fault> {
        self.command("do 0").await?;
        Ok(self.0.last_ok_packet().is_some_and(|ok| ok.status_flags().contains(StatusFlags::SERVER_STATUS_IN_TRANS)))
    }

    pub async fn roll_back(&mut self) -> Result<(), Fault> {
        self.command("rollback").await
    }

    pub async fn reset(&mut self) -> Result<(), Fault> {
        Ok(self.0.change_user(ChangeUserOpts::default()).await?)
    }

    pub async fn close(mut self) -> Result<(), Fault> {
        // Locks are then free by the time that the scope has ended.
        self.roll_back().await?;
        Ok(self.0.disconnect().await?)
    }

    pub async fn cancel(self) -> Result<(), Fault> {
        let mut other = Conn::new(self.0.opts().clone()).await?;
        other.query_drop(format!("kill {}", self.0.id())).await?;
        Ok(other.disconnect().await?)
    }
}

/// Keeps the first result. A procedure may give more, and those are read only for their errors.
async fn fetch<P: Protocol>(mut result: QueryResult<'_, '_, P>, rows: &mut Rows) -> Result<(), Fault> {
    let columns = result.columns_ref().to_vec();
    if columns.is_empty() {
        rows.affected = result.affected_rows();
        rows.generated_key = result.last_insert_id().map(|key| key.to_string());
    }
    rows.columns = columns.iter().map(describe).collect();
    while let Some(row) = result.next().await? {
        rows.add(|| row.unwrap().into_iter().zip(&columns).map(|(value, column)| cell(value, column)).collect())?;
    }
    Ok(result.drop_result().await?)
}

fn describe(column: &mysql_async::Column) -> Column {
    let type_name = match column.column_type() {
        ColumnType::MYSQL_TYPE_TINY if column.column_length() == 1 => "boolean".into(),
        ColumnType::MYSQL_TYPE_TINY => "tinyint".into(),
        ColumnType::MYSQL_TYPE_SHORT => "smallint".into(),
        ColumnType::MYSQL_TYPE_INT24 => "mediumint".into(),
        ColumnType::MYSQL_TYPE_LONG => "int".into(),
        ColumnType::MYSQL_TYPE_LONGLONG => "bigint".into(),
        ColumnType::MYSQL_TYPE_NEWDECIMAL => "decimal".into(),
        other => format!("{other:?}").trim_start_matches("MYSQL_TYPE_").to_ascii_lowercase(),
    };
    Column { name: column.name_str().into_owned(), type_name }
}

fn parameter(cell: &Cell) -> Value {
    match cell {
        Cell::Null => Value::NULL,
        Cell::Boolean(boolean) => Value::Int((*boolean).into()),
        // A decimal goes as text, which keeps its digits.
        Cell::Number(text) => text.parse().map_or_else(|_| text.as_str().into(), Value::Int),
        Cell::Text(text) | Cell::Time(text) => text.as_str().into(),
        Cell::Bytes(bytes) => Value::Bytes(bytes.clone()),
    }
}

/// A value is typed if its statement had parameters, and else is text.
fn cell(value: Value, column: &mysql_async::Column) -> Cell {
    use ColumnType::*;

    let clock = |hours: u32, minutes: u8, seconds: u8, micros: u32| {
        let fraction = format!(".{micros:06}");
        let digits = usize::from(column.decimals()).min(6);
        format!("{hours:02}:{minutes:02}:{seconds:02}{}", if digits == 0 { "" } else { &fraction[..=digits] })
    };
    match (value, column.column_type()) {
        (Value::NULL, _) => Cell::Null,
        (Value::Int(number), _) => Cell::Number(number.to_string()),
        (Value::UInt(number), _) => Cell::Number(number.to_string()),
        (Value::Float(number), _) => Cell::number(&number.to_string()),
        (Value::Double(number), _) => Cell::number(&number.to_string()),
        (Value::Date(year, month, day, ..), MYSQL_TYPE_DATE) => Cell::Time(format!("{year:04}-{month:02}-{day:02}")),
        (Value::Date(year, month, day, hours, minutes, seconds, micros), _) => {
            Cell::Time(format!("{year:04}-{month:02}-{day:02} {}", clock(hours.into(), minutes, seconds, micros)))
        }
        (Value::Time(is_negative, days, hours, minutes, seconds, micros), _) => {
            let hours = days.saturating_mul(24).saturating_add(hours.into());
            Cell::Time(format!("{}{}", if is_negative { "-" } else { "" }, clock(hours, minutes, seconds, micros)))
        }
        (Value::Bytes(bytes), MYSQL_TYPE_DATE | MYSQL_TYPE_TIME | MYSQL_TYPE_DATETIME | MYSQL_TYPE_TIMESTAMP) => {
            Cell::Time(String::from_utf8_lossy(&bytes).into_owned())
        }
        (Value::Bytes(bytes), MYSQL_TYPE_BIT) => {
            Cell::Number(bytes.iter().fold(0_u64, |bits, byte| bits << 8 | u64::from(*byte)).to_string())
        }
        (Value::Bytes(bytes), kind) if kind.is_numeric_type() || kind == MYSQL_TYPE_YEAR => {
            Cell::number(&String::from_utf8_lossy(&bytes))
        }
        (Value::Bytes(bytes), kind) if column.character_set() == BINARY && kind != MYSQL_TYPE_JSON => {
            Cell::Bytes(bytes)
        }
        (Value::Bytes(bytes), _) => Cell::text(bytes),
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Server(said) if FAREWELLS.contains(&said.code) => Self::Lost(said.message),
            Error::Server(said) => Self::Refused(said.message, Vec::new()),
            Error::Driver(DriverError::LocalInfile(_)) => Self::Stopped(
                Failure::error("LOAD DATA LOCAL is not supported, since it lets a server choose which file to read")
                    .help("insert the rows with a script or a table"),
            ),
            Error::Driver(DriverError::NoClientSslFlagFromServer) => Self::Lost("the server does not offer TLS".into()),
            other => Self::Lost(root_cause(&other)),
        }
    }
}
