//! The settings of the `http` pack, whose choices for the client hold for the other packs too.

use stepwell_sdk::prelude::*;

/// The name that cucumber-api gives `http.verbose`, in the environment or on the command line.
pub const VERBOSE_ALIAS: &str = "cucumber_api_verbose";

const PREFIX: &str = "http.";

macro_rules! declare {
    (options { $($option:ident = $a:expr;)* } others { $($other:ident = $b:expr;)* }) => {
        $(pub const $option: Setting = $a;)*
        $(pub const $other: Setting = $b;)*
        /// Passed to the host's client under their names without the prefix.
        const OPTIONS: &[Setting] = &[$($option),*];
        pub const ALL: &[Setting] = &[$($other,)* $($option),*];
    };
}

declare! {
    options {
        TIMEOUT = Setting::new("http.timeout", "The time limit of a request, redirects and body included.").default("30s");
        CONNECT_TIMEOUT = Setting::new("http.connect-timeout", "A shorter time limit for connecting.");
        FOLLOW_REDIRECTS = Setting::new("http.follow-redirects", "Whether redirects are followed.").default("true");
        MAX_REDIRECTS = Setting::new("http.max-redirects", "How many redirects a request may follow.").default("10");
        MAX_RESPONSE_SIZE = Setting::new("http.max-response-size", "The largest body, once decompressed.").default("256MiB");
        COOKIE_JAR = Setting::new("http.cookie-jar", "Whether a scenario keeps the cookies it is sent.").default("true");
        VERSION = Setting::new("http.version", "The version of HTTP: auto, 1.1 or 2.").default("auto");
        PROXY = Setting::new("http.proxy", "A proxy's URL, or none to ignore the environment's.");
        NO_PROXY = Setting::new("http.no-proxy", "Hosts and networks that skip the proxy, separated by commas.");
        VERIFY = Setting::new("http.verify-certificates", "Whether servers' certificates are checked: true, false or warn.").default("true");
        CA_CERTIFICATE = Setting::new("http.ca-certificate", "A PEM file of authorities to trust beside the system's.");
        CLIENT_CERTIFICATE = Setting::new("http.client-certificate", "A PEM file with the client's certificate.");
        CLIENT_KEY = Setting::new("http.client-key", "A PEM file with its key, if the certificate's file lacks it.");
    }
    others {
        BASE_URL = Setting::new("http.base-url", "What goes before a URL that has no scheme.");
        HEADERS = Setting::new("http.headers.*", "A header for every request.");
        USER = Setting::new("http.auth.user", "The user for basic authentication.");
        PASSWORD = Setting::new("http.auth.password", "The password for basic authentication.");
        TOKEN = Setting::new("http.auth.token", "A bearer token for every request.");
        POLL_TIMEOUT = Setting::new("http.poll.timeout", "How long polling goes on.").default("10s");
        POLL_INTERVAL = Setting::new("http.poll.interval", "The pause between attempts when polling.").default("200ms");
        CACHE = Setting::new("http.cache", "Whether a GET is sent only once a run.").default("false");
        VERBOSE = Setting::new("http.verbose", "Whether every response is printed, and added to failures.").default("false");
    }
}

/// All of them, read in one call to the host.
pub struct Settings(Vec<(String, String)>);

impl Settings {
    pub fn load() -> Result<Self> {
        settings::with_prefix(PREFIX).map(Self)
    }

    pub fn get(&self, setting: Setting) -> Option<&str> {
        self.0.iter().find(|(name, _)| name == setting.name).map(|(_, value)| value.as_str())
    }

    /// For a switch that is off by default.
    pub fn is_on(&self, setting: Setting) -> Result<bool> {
        Ok(self.get(setting).is_some_and(|value| value != "false") && setting.require()?)
    }

    /// A project that narrows the pack's grants may deny the alias, which then counts as unset.
    pub fn is_verbose(&self) -> Result<bool> {
        let is_true = |found: Result<Option<String>>| matches!(found, Ok(Some(value)) if value == "true");
        Ok(self.is_on(VERBOSE)?
            || is_true(settings::environment(VERBOSE_ALIAS))
            || is_true(settings::get(VERBOSE_ALIAS)))
    }

    pub fn headers(&self) -> Vec<(String, String)> {
        let prefix = HEADERS.name.trim_end_matches('*');
        self.0.iter().filter_map(|(name, value)| Some((name.strip_prefix(prefix)?.into(), value.clone()))).collect()
    }

    pub fn options(&self) -> Vec<(String, String)> {
        let chosen = |option: &Setting| Some((option.name[PREFIX.len()..].into(), self.get(*option)?.into()));
        OPTIONS.iter().filter_map(chosen).collect()
    }
}
