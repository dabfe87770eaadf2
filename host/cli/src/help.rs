//! The examples that close each command's `--help`.

pub const STEPWELL: &str = "\
Examples:
  stepwell init              start a project, or adopt the one that is here
  stepwell run               run it
  stepwell steps response    find a step
  stepwell repl              try steps out
  stepwell help run          all about one command";

pub const CHECK: &str = "\
Examples:
  stepwell check
  stepwell check features/orders.feature
  stepwell check --strict --env staging

Exit codes:
  0  no errors
  1  a scenario would fail; with --strict, also a warning
  2  a mistake in the command, the configuration or a file";

pub const STEPS: &str = "\
Examples:
  stepwell steps
  stepwell steps cookie header
  stepwell steps --uses ./jira.wasm --json";

pub const INIT: &str = "\
Examples:
  stepwell init
  stepwell init shop-tests
  stepwell init --uses ./dialect.wasm";

pub const REPL: &str = "\
Examples:
  stepwell repl
  stepwell repl --meta features/orders.meta --env staging
  stepwell repl < steps.txt";

pub const LSP: &str = "\
Examples:
  stepwell lsp
  stepwell lsp --env staging";

pub const REPORT: &str = "\
Examples:
  stepwell report merge shards/ --report html=report.html --report junit=junit.xml
  stepwell report merge run.ndjson --report json=cucumber.json";

pub const MOCK: &str = "\
Examples:
  stepwell mock --port 8080 mocks/shop.feature
  stepwell mock --tls --prefix /api mocks/shop.feature";

pub const PACK: &str = "\
Examples:
  stepwell pack new jira --lang python
  stepwell pack build jira
  stepwell pack inspect jira/pack.wasm
  stepwell pack add jira/pack.wasm --allow net=issues.example.com:443";

pub const COMPLETIONS: &str = "\
Examples:
  stepwell completions bash > ~/.local/share/bash-completion/completions/stepwell
  stepwell completions zsh > ~/.zfunc/_stepwell
  stepwell completions fish > ~/.config/fish/completions/stepwell.fish";
