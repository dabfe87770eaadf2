//! SQL scripts, and the URLs of databases. Nothing connects.

#![allow(dead_code, reason = "only the parsers are used")]

#[path = "../../../host/capabilities/src/sql/address.rs"]
mod address;
#[path = "../../../host/capabilities/src/sql/script.rs"]
mod script;
#[path = "../../../host/capabilities/src/sql/tokens.rs"]
mod tokens;

use address::Address;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use stepwell_base::{Authority, Failure};
use stepwell_capabilities::sql::Description;

use crate::{Inputs, Property, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Engine {
    Sqlite,
    Postgres,
    Mysql,
}

const ENGINES: [Engine; 3] = [Engine::Sqlite, Engine::Postgres, Engine::Mysql];
const SCRIPT_TEXTS: Inputs = Inputs::texts(
    &[
        "-- note\nselect ';', \"é\", a::int /* ; */ from t where b = :b;\ninsert into t values (:{c d}, E'\\'');",
        "create trigger t after insert on a begin\n  select case when 1 then 2 end;\nend;\nselect $x$;$x$, [;]",
        "DELIMITER //\ncreate procedure p() begin select `a`; end//\ndelimiter ;\n/*!50 select 1 */ # note",
    ],
    ";~(~)~--~/*~*/~/*!~#~$$~`~[~]~:a~:{~}~ begin ~ end ~ if ~\ndelimiter ~E'",
);

pub const SCRIPTS: Property = Property::new("statements are the script's own text, in order", scripts, SCRIPT_TEXTS);
pub const QUOTES: Property = Property::new("no quoted text or name ends its statement", quotes, SCRIPT_TEXTS);
pub const ADDRESSES: Property = Property::new(
    "a database's password is known, and never shown",
    addresses,
    Inputs::texts(
        &[
            "postgresql://ann:hunter2@db.test:5432/shop?sslmode=require&options=-c%20a",
            "jdbc:mysql://[::1]/shop?user=ann&password=hunter2&useSSL=false",
            "sqlite:file:shop.db?mode=ro",
        ],
        ":~/~//~@~?~&~=~#~%~%40~,~[~]~jdbc:~password=~ssl~:memory:",
    ),
);

fn scripts(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let split = Vec::from_iter(ENGINES.iter().flat_map(|&engine| script::split(&text, engine)));
    for statements in &split {
        let mut done = 0;
        for statement in statements {
            let start = statement.written.as_ptr().addr() - text.as_ptr().addr();
            assert!(start >= done && !statement.written.trim().is_empty());
            assert_eq!(statement.line, text[..start].matches('\n').count() + 1);
            let is_unchanged = statement.text.split_whitespace().eq(statement.written.split_whitespace());
            assert_eq!(is_unchanged, statement.parameters.is_empty());
            done = start + statement.written.len();
        }
    }
    !split.is_empty()
}

fn quotes(bytes: &[u8]) -> bool {
    let text = text(bytes);
    for engine in ENGINES {
        let escaped = if engine == Engine::Mysql { text.replace('\\', r"\\") } else { text.clone() };
        let first = format!("select '{}' from {}", escaped.replace('\'', "''"), script::identifier(&text, engine));
        let both = format!("{first}; select 2");
        let statements = script::split(&both, engine).unwrap();
        assert_eq!(Vec::from_iter(statements.iter().map(|it| &*it.text)), [&first, "select 2"], "{engine:?}");
    }
    true
}

fn locate(url: &str) -> Result<Address, Failure> {
    let (name, url) = ("shop".to_owned(), url.to_owned());
    Address::locate(
        &Description { name, url, user: None, password: None, rollback: false, reuse: false },
        &Authority::default(),
    )
}

fn addresses(bytes: &[u8]) -> bool {
    let text = text(bytes);
    let password = format!("x{text}");
    let url = format!("mysql://ann:{}@db.test/shop", utf8_percent_encode(&password, NON_ALPHANUMERIC));
    assert!(matches!(locate(&url), Ok(Address::Server(server)) if server.password.as_ref() == Some(&password)));
    assert_eq!(address::passwords(&url), [password]);

    let masked = address::passwords(&text);
    let Ok(address) = locate(&text) else { return false };
    if let Address::Server(server) = &address
        && let Some(password) = server.password.as_ref().filter(|password| !password.is_empty())
    {
        assert!(masked.contains(password), "{password:?} is not among {masked:?}");
    }
    true
}
