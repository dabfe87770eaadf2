//! What the examples of each page take for granted: files, settings and earlier steps.

pub struct Stage {
    pub trial: Trial,
    pub dialect: Option<&'static str>,
    /// For `-D`, with `SHOP` for the address of the stand-in shop.
    pub settings: &'static [&'static str],
    pub files: &'static [(&'static str, &'static str)],
    /// The page's own blocks in other languages, each with its file.
    pub shown: &'static [(&'static str, &'static str)],
    /// The steps that go before an example of steps alone.
    pub before: &'static str,
    /// The path that is run.
    pub start: &'static str,
}

pub enum Trial {
    CheckAndRun,
    /// A run would need a browser or a database server.
    Check,
    /// Some steps exist only during a run.
    Run,
}

const BASE_URL: &str = "http.base-url=SHOP";
const DATABASE: &str = "sql.shop.url=sqlite::memory:";
const ORDERS: &str = "create table orders (id integer, item text, fee decimal, paid boolean, note text);
    insert into orders values (7, 'tea', 7.50, true, null), (8, 'jam', 2.05, false, null);";
const LOGGING_SHOP: &str = "
import http.server, sys
class Orders(http.server.BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        print('order 1 taken', flush=True)
        self.send_response(201)
        self.end_headers()
http.server.HTTPServer(('127.0.0.1', int(sys.argv[2])), Orders).serve_forever()
";
const MOCK_CLIENT: &str = "Feature:\nScenario:
    * url 'http:' + '//127.0.0.1:' + karate.start('features/1.feature').port
    * path 'teas'\n* request { name: 'oolong' }\n* method post\n* status 201
    * path 'teas', 0\n* method get\n* match response == { name: 'oolong' }";

const PLAIN: Stage = Stage {
    trial: Trial::CheckAndRun,
    dialect: None,
    settings: &[BASE_URL],
    files: &[],
    shown: &[],
    before: "* I send a GET request to \"/orders/7\"",
    start: "features",
};
const CHECKED: Stage = Stage { trial: Trial::Check, ..PLAIN };

impl Stage {
    pub fn of(page: &str) -> Self {
        match page.trim_start_matches("docs/").trim_end_matches(".md") {
            "data" => Self { files: &[("menu.csv", "item,kind\nassam,tea\nanvils,tool\n")], ..PLAIN },
            "directives" => Self {
                settings: &[
                    BASE_URL,
                    DATABASE,
                    "processes.default.processCheckDelay=0",
                    "processes.shop.command=cat",
                    "processes.printer.command=echo 2 pots of tea",
                ],
                files: &[("stock.sql", ORDERS)],
                ..PLAIN
            },
            "remote-steps" => {
                Self { trial: Trial::Run, shown: &[("js", "till.cjs"), ("toml", "stepwell.toml")], ..PLAIN }
            }
            "packs/http" => {
                Self { settings: &[BASE_URL, "token=t0ken-1", "password=earl-grey", "secret=camomile"], ..PLAIN }
            }
            "packs/processes" => Self {
                settings: &[],
                files: &[("shop.py", LOGGING_SHOP)],
                shown: &[("toml", "stepwell.toml")],
                ..PLAIN
            },
            "packs/sql" => Self { settings: &[DATABASE], files: &[("data/shop.sql", ORDERS)], ..PLAIN },
            "packs/mongo" | "packs/web" => CHECKED,
            "dialects/api-bdd" => Self { dialect: Some("api-bdd"), ..PLAIN },
            "dialects/cwb" => Self { dialect: Some("cwb"), ..CHECKED },
            "dialects/gauge-api" => Self { dialect: Some("gauge-api"), settings: &["shop=SHOP", "cups=1"], ..PLAIN },
            "dialects/gstack" => Self {
                dialect: Some("gstack"),
                settings: &["sql.shop.url=sqlite:shop.db"],
                files: &[
                    ("orders.sql", ORDERS),
                    (
                        "features/0.feature",
                        "Uses: sql\nFeature:\nScenario:\n* I update the shop database by sql file \"orders.sql\"",
                    ),
                ],
                ..PLAIN
            },
            "dialects/iridium" => Self {
                dialect: Some("iridium"),
                files: &[("features/fragments/log-in.fragment", "And I open the application")],
                ..CHECKED
            },
            "dialects/karate-mocks" => Self {
                dialect: Some("karate"),
                files: &[("client.feature", MOCK_CLIENT)],
                start: "client.feature",
                ..PLAIN
            },
            "dialects/pandaria" => Self {
                dialect: Some("pandaria"),
                settings: &["spring.datasource.url=jdbc:sqlite:shop.db"],
                files: &[
                    ("orders/tea.json", r#"{ "item": "tea" }"#),
                    ("orders.sql", ORDERS),
                    ("features/0.feature", "Feature:\nScenario:\n* execute sql: orders.sql"),
                ],
                ..PLAIN
            },
            _ => PLAIN,
        }
    }
}
