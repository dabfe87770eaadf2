//! The named choices of which browser to open, and how.

use serde_json::Map;
use stepwell_base::{Access, Authority, Failure, Json, nearest};
use url::Url;

use super::guard;
use crate::http::Pair;

const USUAL_WINDOW_SIZE: (u32, u32) = (1280, 800);
const NAMES: [&str; 10] = [
    "browser",
    "headless",
    "window-size",
    "reuse",
    "intercept",
    "remote-url",
    "binary",
    "driver",
    "arguments",
    "capabilities",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Make {
    Chromium,
    Firefox,
    /// Any that a remote server offers, by its WebDriver name.
    Other(String),
}

/// Two scenarios can use one browser in turn only if they agree on all of this.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    /// By default, whichever is installed.
    pub(super) make: Option<Make>,
    /// By default, when there is no display.
    pub(super) headless: Option<bool>,
    pub(super) window_size: (u32, u32),
    pub(super) reuse: bool,
    /// Whether its requests pass through us, if it is a browser that allows that.
    pub(super) intercept: bool,
    pub(super) remote_url: Option<Url>,
    pub(super) binary: Option<String>,
    pub(super) driver: Option<String>,
    pub(super) arguments: Vec<String>,
    pub(super) capabilities: Map<String, Json>,
}

impl Options {
    /// Of two choices with one name, the later wins.
    pub fn parse(choices: &[Pair]) -> Result<Self, Failure> {
        let mut options = Self {
            make: None,
            headless: None,
            window_size: USUAL_WINDOW_SIZE,
            reuse: true,
            intercept: false,
            remote_url: None,
            binary: None,
            driver: None,
            arguments: Vec::new(),
            capabilities: Map::new(),
        };
        choices.iter().try_for_each(|(name, value)| options.choose(name, value.trim()))?;
        Ok(options)
    }

    fn choose(&mut self, name: &str, value: &str) -> Result<(), Failure> {
        let invalid = |wanted: &str| {
            Failure::error(format!("the browser option `{name}` cannot be \"{value}\"")).help(format!("write {wanted}"))
        };
        let text = Some(value.to_owned()).filter(|text| !text.is_empty());
        match name {
            "browser" => {
                self.make = match &*value.to_ascii_lowercase() {
                    "" | "auto" => None,
                    "chrome" | "chromium" => Some(Make::Chromium),
                    "firefox" => Some(Make::Firefox),
                    _ => Some(Make::Other(value.to_owned())),
                };
            }
            "headless" if value == "auto" => self.headless = None,
            "headless" => self.headless = Some(value.parse().map_err(|_| invalid("true, false or auto"))?),
            "window-size" if value.is_empty() => self.window_size = USUAL_WINDOW_SIZE,
            "window-size" => self.window_size = size(value).ok_or_else(|| invalid("pixels, such as 1280x800"))?,
            "reuse" => self.reuse = value.parse().map_err(|_| invalid("true or false"))?,
            "intercept" => self.intercept = value.parse().map_err(|_| invalid("true or false"))?,
            "remote-url" => {
                let parse =
                    |text: String| Url::parse(&text).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
                let url = text.map(|text| parse(text).ok_or_else(|| invalid("a URL, such as http://localhost:4444")));
                self.remote_url = url.transpose()?;
            }
            "binary" => self.binary = text,
            "driver" => self.driver = text,
            "arguments" if value.starts_with('[') => {
                self.arguments = serde_json::from_str(value).map_err(|_| invalid("a list of texts"))?;
            }
            "arguments" => self.arguments = value.split_whitespace().map(str::to_owned).collect(),
            "capabilities" => self.capabilities = serde_json::from_str(value).map_err(|_| invalid("a JSON object"))?,
            _ => {
                let help = nearest(name, NAMES).map_or_else(
                    || format!("there are: {}", NAMES.join(", ")),
                    |near| format!("did you mean `{near}`?"),
                );
                return Err(Failure::error(format!("there is no browser option `{name}`")).help(help));
            }
        }
        Ok(())
    }

    pub(super) fn check_grants(&self, authority: &Authority) -> Result<(), Failure> {
        authority.check(&Access::Browser)?;
        if let Some(url) = &self.remote_url {
            return guard::check_address(url, authority);
        }
        // A browser's arguments and capabilities can name any program for it to run.
        let is_free_form = !self.arguments.is_empty() || !self.capabilities.is_empty();
        let programs = [self.binary.as_deref(), self.driver.as_deref(), is_free_form.then_some("*")];
        programs.into_iter().flatten().try_for_each(|program| authority.runnable(program))
    }

    /// A profile that the user named holds data that cleaning would destroy.
    pub(super) fn may_be_cleaned(&self) -> bool {
        let given = format!("{:?} {}", self.arguments, Json::Object(self.capabilities.clone()));
        self.reuse
            && !["user-data-dir", "debuggerAddress", "-profile", "\"profile\""].iter().any(|it| given.contains(it))
    }
}

fn size(text: &str) -> Option<(u32, u32)> {
    let (width, height) = text.split_once('x')?;
    let pixels = |text: &str| text.trim().parse().ok().filter(|&pixels| pixels > 0);
    Some((pixels(width)?, pixels(height)?))
}
