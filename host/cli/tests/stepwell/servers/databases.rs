//! PostgreSQL and MariaDB servers, and empty databases on any engine.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::TempDir;

use super::certificates::Identity;
use super::{Program, python};
use crate::support::Project;

pub const PASSWORD: &str = "p@ss w1/x";
pub const ENCODED_PASSWORD: &str = "p%40ss%20w1%2Fx";

/// Signs the certificates of the shared servers, which are for 127.0.0.1.
pub static AUTHORITY: LazyLock<Identity> = LazyLock::new(|| Identity::authority("authority.test"));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Sqlite,
    Postgres,
    Mariadb,
}

impl Engine {
    pub fn scheme(self) -> &'static str {
        match self {
            Self::Sqlite => "sqlite",
            Self::Postgres => "postgresql",
            Self::Mariadb => "mysql",
        }
    }
}

/// Dropping it kills the server.
pub struct Server {
    engine: Engine,
    program: Program,
}

impl Server {
    pub fn start(engine: Engine, identity: Option<Identity>) -> Self {
        let mut command = python();
        command.args(["-c", include_str!("database.py"), engine.scheme(), PASSWORD]);
        command.args(
            identity
                .into_iter()
                .flat_map(|identity| [identity.certificate, identity.key, AUTHORITY.certificate.clone()]),
        );
        Self { engine, program: Program::start(&mut command) }
    }

    fn shared(engine: Engine) -> &'static Self {
        static POSTGRES: LazyLock<Server> =
            LazyLock::new(|| Server::start(Engine::Postgres, Some(AUTHORITY.issue("127.0.0.1"))));
        static MARIADB: LazyLock<Server> =
            LazyLock::new(|| Server::start(Engine::Mariadb, Some(AUTHORITY.issue("127.0.0.1"))));
        if engine == Engine::Postgres { &POSTGRES } else { &MARIADB }
    }

    pub fn database(&self) -> Database {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("shop{}", COUNT.fetch_add(1, Ordering::Relaxed));
        let (scheme, port) = (self.engine.scheme(), self.program.port);
        let url = |name: &str| format!("{scheme}://tester:{ENCODED_PASSWORD}@127.0.0.1:{port}/{name}");
        let first = url(if self.engine == Engine::Postgres { "postgres" } else { "mysql" });
        let create = Project::with_steps(&format!("* I update the first database by sql \"create database {name}\""));
        create.run(&["-D", &format!("sql.first.url={first}")]).passes();
        Database { url: url(&name), place: format!("{scheme}://127.0.0.1:{port}/{name}"), _folder: None }
    }
}

pub struct Database {
    pub url: String,
    /// The URL without its user and password.
    pub place: String,
    _folder: Option<TempDir>,
}

impl Database {
    /// In a file, or on a server that all tests share.
    pub fn empty(engine: Engine) -> Self {
        if engine != Engine::Sqlite {
            return Server::shared(engine).database();
        }
        let folder = tempfile::tempdir().unwrap();
        let url = format!("sqlite:{}", folder.path().canonicalize().unwrap().join("shop.db").display());
        Self { place: url.clone(), url, _folder: Some(folder) }
    }

    /// The argument of `-D` that makes it the shop database.
    pub fn setting(&self) -> String {
        format!("sql.shop.url={}", self.url)
    }
}
