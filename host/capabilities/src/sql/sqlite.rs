//! SQLite, which runs in this process, and so must itself be held to deadlines and file grants.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::limits::Limit;
use rusqlite::types::{Value, ValueRef};
use rusqlite::{Connection, Error, ErrorCode, OpenFlags, ffi};
use stepwell_base::{Access, Authority, Caller, Failure};

use super::address::{File, MEMORY, file_target};
use super::connection::Fault;
use super::rows::MAX_BYTES;
use super::scopes::lock;
use super::script::Statement;
use super::{Cell, Column, Rows};

/// What all SQLite databases of a run may hold in memory.
const MAX_HEAP_BYTES: u64 = 2 << 30;
/// How many of SQLite's instructions run between two looks at the clock.
const CLOCK_INTERVAL: i32 = 1000;
const LOCK_INTERVAL: Duration = Duration::from_millis(2);
/// These act on the whole process.
const FORBIDDEN_PRAGMAS: [&str; 4] =
    ["temp_store_directory", "data_store_directory", "hard_heap_limit", "soft_heap_limit"];
/// These run native code.
const FORBIDDEN_FUNCTIONS: [&str; 2] = ["load_extension", "fts3_tokenizer"];

pub(super) struct Sqlite {
    connection: Connection,
    path: Option<PathBuf>,
    watch: Arc<Mutex<Watch>>,
}

/// What SQLite's callbacks know, and what they have to report.
#[derive(Default)]
struct Watch {
    /// None for the host's own statements.
    caller: Option<Caller>,
    objection: Option<Failure>,
    attached: Vec<PathBuf>,
}

impl Watch {
    fn allows(&mut self, check: impl FnOnce(&Caller, &mut Vec<PathBuf>) -> Result<(), Failure>) -> bool {
        let objection = self.caller.as_ref().and_then(|caller| check(caller, &mut self.attached).err());
        objection.map(|objection| self.objection = Some(objection)).is_none()
    }
}

impl Sqlite {
    pub fn open(file: &File, caller: &Caller) -> Result<Self, Fault> {
        file.path.as_deref().map_or(Ok(()), check_is_file)?;
        let mut flags = OpenFlags::SQLITE_OPEN_NO_MUTEX;
        flags |= if file.is_read_only { OpenFlags::SQLITE_OPEN_READ_ONLY } else { OpenFlags::SQLITE_OPEN_READ_WRITE };
        flags.set(OpenFlags::SQLITE_OPEN_CREATE, file.may_create && !file.is_read_only);
        let mut connection = Connection::open_with_flags(file.path.as_deref().unwrap_or(Path::new(MEMORY)), flags)?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
        connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, MAX_BYTES as i32)?;
        connection.pragma_update(None, "hard_heap_limit", MAX_HEAP_BYTES.to_string())?;

        let watch = Arc::new(Mutex::new(Watch::default()));
        let (for_progress, for_locks, for_access) = (watch.clone(), watch.clone(), watch.clone());
        let in_time = |caller: &Caller, _: &mut Vec<PathBuf>| caller.deadline.check();
        connection.progress_handler(CLOCK_INTERVAL, Some(move || !lock(&for_progress).allows(in_time)))?;
        connection.busy_handler(Some(move |_: i32| {
            std::thread::sleep(LOCK_INTERVAL);
            let mut watch = lock(&for_locks);
            let note = |failure: Failure| failure.note("another connection had locked the database");
            watch.caller.is_some() && watch.allows(|caller, _| caller.deadline.check().map_err(note))
        }))?;
        connection.authorizer(Some(move |context: AuthContext<'_>| {
            let is_allowed = lock(&for_access).allows(|caller, attached| authorize(context.action, caller, attached));
            if is_allowed { Authorization::Allow } else { Authorization::Deny }
        }))?;
        caller.deadline.check()?;
        Ok(Self { connection, path: file.path.clone(), watch })
    }

    pub fn run(
        &mut self,
        caller: &Caller,
        statement: &Statement,
        values: &[Cell],
        rows: &mut Rows,
    ) -> Result<(), Fault> {
        // What one pack has attached is not thereby open to another.
        lock(&self.watch).attached.iter().try_for_each(|path| check_attachment(path, &caller.authority).map(drop))?;
        lock(&self.watch).caller = Some(caller.clone());
        let outcome = self.run_watched(statement, values, rows);
        let mut watch = lock(&self.watch);
        watch.caller = None;
        match (watch.objection.take(), outcome) {
            (Some(objection), Err(_)) => Err(objection.into()),
            (_, Err(Stop::Sqlite(error))) => {
                if let (Some(path), Some(ErrorCode::ReadOnly)) = (&self.path, error.sqlite_error_code()) {
                    caller.authority.check(&Access::Write(path))?;
                }
                Err(error.into())
            }
            (_, Err(Stop::Other(fault))) => Err(fault),
            (_, Ok(())) => Ok(()),
        }
    }

    fn run_watched(&self, statement: &Statement, values: &[Cell], rows: &mut Rows) -> Result<(), Stop> {
        let changes_before = self.connection.total_changes();
        let mut prepared = self.connection.prepare(&statement.text)?;
        if prepared.parameter_count() != values.len() {
            return Err(Stop::Other(Fault::unnamed_parameter()));
        }
        for (index, value) in values.iter().enumerate() {
            prepared.raw_bind_parameter(index + 1, parameter(value))?;
        }
        let width = prepared.column_count();
        let column = |index| Ok(Column { name: prepared.column_name(index)?.into(), type_name: String::new() });
        rows.columns = (0..width).map(column).collect::<Result<_, Error>>()?;
        let mut found = prepared.raw_query();
        while let Some(row) = found.next()? {
            let values = (0..width).map(|index| row.get_ref(index)).collect::<Result<Vec<_>, _>>()?;
            rows.add(|| values.into_iter().map(cell).collect()).map_err(|failure| Stop::Other(failure.into()))?;
        }
        // Until the next change, these two keep their values.
        if self.connection.total_changes() != changes_before && !statement.starts_with(&["create", "drop"]) {
            rows.affected = self.connection.changes();
            rows.generated_key = statement.inserts().then(|| self.connection.last_insert_rowid().to_string());
        }
        Ok(())
    }

    pub fn begin(&self) -> Result<(), Fault> {
        Ok(self.connection.execute_batch("begin")?)
    }

    pub fn is_in_transaction(&self) -> bool {
        !self.connection.is_autocommit()
    }

    pub fn roll_back(&self) -> Result<(), Fault> {
        Ok(self.connection.execute_batch("rollback")?)
    }
}

enum Stop {
    Sqlite(Error),
    Other(Fault),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Sqlite(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let cause = match error {
            Error::SqlInputError { msg, .. } => msg,
            other => other.to_string(),
        };
        Self::Refused(cause, Vec::new())
    }
}

/// `VACUUM INTO` attaches its file, and so is checked here too.
fn authorize(action: AuthAction, caller: &Caller, attached: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let is_among = |names: &[&str], name: &str| names.iter().any(|other| other.eq_ignore_ascii_case(name));
    let needs_path = || Failure::error("a database to attach must be given as a plain path, in quotes");
    match action {
        AuthAction::Attach { filename: "" | MEMORY } => Ok(()),
        AuthAction::Attach { filename } if filename.starts_with("file:") => Err(needs_path()),
        AuthAction::Attach { filename } => {
            let path = check_attachment(Path::new(filename), &caller.authority)?;
            check_is_file(&path)?;
            if !attached.contains(&path) {
                attached.push(path);
            }
            Ok(())
        }
        AuthAction::Unknown { code: ffi::SQLITE_ATTACH, .. } => Err(needs_path()),
        AuthAction::Pragma { pragma_name: name, .. } if is_among(&FORBIDDEN_PRAGMAS, name) => {
            Err(Failure::error(format!("the pragma {name} is not allowed, since it reaches beyond the database")))
        }
        AuthAction::Function { function_name: name } if is_among(&FORBIDDEN_FUNCTIONS, name) => {
            Err(Failure::error(format!("the function {name} is not allowed, since it runs native code")))
        }
        _ => Ok(()),
    }
}

fn check_attachment(path: &Path, authority: &Authority) -> Result<PathBuf, Failure> {
    let real = authority.writable(&authority.readable(path)?)?;
    authority.check(&Access::Database(&file_target(Some(&real)))).map(|()| real)
}

/// Opening a pipe or a device could block for ever.
fn check_is_file(path: &Path) -> Result<(), Failure> {
    match path.metadata() {
        Ok(found) if !found.is_file() => Err(Failure::error(format!("{} is not a regular file", path.display()))),
        _ => Ok(()),
    }
}

fn parameter(cell: &Cell) -> Value {
    match cell {
        Cell::Null => Value::Null,
        Cell::Boolean(boolean) => Value::Integer((*boolean).into()),
        Cell::Number(text) => {
            let real = || text.parse().map_or_else(|_| Value::Text(text.clone()), Value::Real);
            text.parse().map_or_else(|_| real(), Value::Integer)
        }
        Cell::Text(text) | Cell::Time(text) => Value::Text(text.clone()),
        Cell::Bytes(bytes) => Value::Blob(bytes.clone()),
    }
}

fn cell(value: ValueRef) -> Cell {
    match value {
        ValueRef::Null => Cell::Null,
        ValueRef::Integer(number) => Cell::Number(number.to_string()),
        ValueRef::Real(number) => Cell::number(&format!("{number:?}")),
        ValueRef::Text(bytes) => Cell::text(bytes.to_vec()),
        ValueRef::Blob(bytes) => Cell::Bytes(bytes.to_vec()),
    }
}
