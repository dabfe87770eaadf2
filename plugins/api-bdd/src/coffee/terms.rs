//! Names and literals, and the members, items and calls that follow them.

use stepwell_sdk::prelude::*;

use super::{Parser, is_in_name};

/// The words that start what is not translated.
pub const STATEMENTS: [&str; 23] = [
    "if", "unless", "then", "else", "for", "while", "until", "loop", "when", "switch", "do", "try", "throw", "return",
    "class", "this", "super", "delete", "yield", "import", "function", "var", "require",
];

/// Before `?`, a variable need not exist.
pub fn perhaps(code: &str) -> String {
    match code.chars().all(is_in_name) {
        true => format!("(typeof {code} === \"undefined\" ? undefined : {code})"),
        false => code.into(),
    }
}

impl<'a> Parser<'a> {
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let is_name = |word: &&str| word.starts_with(|first: char| !first.is_ascii_digit());
        self.attempt(|parser| Some(parser.take_while(is_in_name)).filter(is_name))
    }

    pub(super) fn path(&mut self) -> Result<String> {
        let mut is_new = self.eat("new");
        self.spaces();
        let mut is_callable = self.rest().starts_with(|first: char| first == '(' || first.is_alphabetic());
        let mut code = self.term()?;
        loop {
            let is_soaked = ["?.", "?[", "?("].iter().any(|soak| self.rest().starts_with(soak)) && self.eat("?");
            let (owner, soak) = if is_soaked { (perhaps(&code), "?.") } else { (code.clone(), "") };
            code = if let Some(member) = self.attempt(Self::dotted) {
                format!("{owner}{}{member}", if is_soaked { soak } else { " ." })
            } else if self.eat("[") {
                format!("{owner}{}", self.index(soak)?)
            } else if let Some(arguments) = self.arguments(is_callable)? {
                let call = format!("{owner}{soak}({arguments})");
                if std::mem::take(&mut is_new) { format!("(new {call})") } else { call }
            } else if self.rest().starts_with('?') && !self.is_before_operand("?") && self.eat("?") {
                format!("({} != null)", perhaps(&code))
            } else {
                return Ok(if is_new { format!("(new {code}())") } else { code });
            };
            is_callable = true;
        }
    }

    /// A member's name, which may stand on the next line.
    fn dotted(&mut self) -> Option<&'a str> {
        self.gap();
        self.eat(".").then(|| self.name())?
    }

    /// After `[`.
    fn index(&mut self, soak: &str) -> Result<String> {
        self.gap();
        let first = if self.rest().starts_with("..") { "0".into() } else { self.value()? };
        let slice = if soak.is_empty() { ".slice" } else { "?.slice" };
        let code = match self.range_end()? {
            None => format!("{soak}[{first}]"),
            Some(None) => format!("{slice}({first})"),
            Some(Some((last, true))) => format!("{slice}({first}, {last} + 1 || Infinity)"),
            Some(Some((last, false))) => format!("{slice}({first}, {last})"),
        };
        self.require("]").map(|()| code)
    }

    /// In brackets, or after a space up to the end of the line.
    fn arguments(&mut self, may_be_bare: bool) -> Result<Option<String>> {
        if self.eat("(") {
            return self.items(")", Self::value).map(Some);
        }
        let mut arguments = Vec::new();
        let mut separator = " ";
        while may_be_bare && self.is_before_operand(separator) {
            self.eat(separator);
            self.spaces();
            arguments.push(self.value()?);
            separator = ",";
        }
        Ok((!arguments.is_empty()).then(|| arguments.join(",")))
    }

    /// Whether a sign comes next, and after it on its line, something other than an operator.
    fn is_before_operand(&self, sign: &str) -> bool {
        let mut ahead = *self;
        let has_sign = ahead.eat(sign);
        ahead.spaces();
        let is_negative = sign == "," && ahead.rest().starts_with('-');
        let starts_term = ahead.rest().starts_with(|first| is_in_name(first) || "\"'`[{(".contains(first));
        has_sign && (is_negative || starts_term && ahead.operator().is_none())
    }

    fn term(&mut self) -> Result<String> {
        let (start, rest) = (*self, self.rest());
        if let Some(name) = self.name() {
            return match name {
                "yes" | "on" => Ok("true".into()),
                "no" | "off" => Ok("false".into()),
                _ if STATEMENTS.contains(&name) => Err(start.unexpected("a value")),
                _ => Ok(name.into()),
            };
        }
        match rest.chars().next() {
            Some('"' | '\'') => self.string(),
            Some('`') => self.javascript(),
            Some('/') => self.regex(),
            _ if self.eat("[") => self.list(),
            _ if self.eat("{") => self.object(),
            _ if self.eat("(") => self.bracketed(),
            _ => self.number().ok_or_else(|| start.unexpected("a value")),
        }
    }

    /// After `(`.
    fn bracketed(&mut self) -> Result<String> {
        let is_arrow = |after: &str| ["->", "=>"].iter().any(|arrow| after.trim_start().starts_with(arrow));
        if self.rest().split_once(')').is_some_and(|(_, after)| is_arrow(after)) {
            return Err(self.unsupported("a function"));
        }
        self.gap();
        let inner = self.value()?;
        self.require(")").map(|()| format!("({inner})"))
    }

    fn number(&mut self) -> Option<String> {
        let start = self.at;
        let digits = |parser: &mut Self| (!parser.take_while(|next| next.is_ascii_digit()).is_empty()).then_some(());
        if ["0x", "0o", "0b"].iter().any(|radix| self.rest().starts_with(radix)) {
            return Some(self.take_while(is_in_name).into());
        }
        let whole = self.take_while(|next| next.is_ascii_digit());
        let fraction = self.attempt(|parser| parser.eat(".").then(|| digits(parser))?);
        // JavaScript would read a leading zero as the mark of an octal number.
        if whole.is_empty() && fraction.is_none() || whole.len() > 1 && whole.starts_with('0') {
            return None;
        }
        self.attempt(|parser| {
            (parser.take_while(|next| "eE+-".contains(next)).starts_with(['e', 'E'])).then(|| digits(parser))?
        });
        Some(self.text[start..self.at].into())
    }
}
