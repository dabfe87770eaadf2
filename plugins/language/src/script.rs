//! JavaScript as steps write it: an expression, a script, or an arrow function that is called at once.

use std::time::Duration;

use stepwell_sdk::browser;
use stepwell_sdk::prelude::*;

use crate::extract::json_as_text;

/// The result as text, which is empty for `null` and `undefined`.
pub fn evaluate(code: &str) -> Result<String> {
    if browser::current().is_some() && stepwell_page::settings::scripts_run_in_page()? {
        return evaluate_in_page(code);
    }
    let result = stepwell_sdk::script::evaluate(&called(code)?)?;
    // Features make unique names from the time, so no two scripts may read the same millisecond.
    if code.contains("Date") {
        clock::sleep(Duration::from_millis(1))?;
    }
    match result {
        Some(Value::Json(json)) => json_as_text(json),
        Some(value) => value.into_text(),
        None => Ok(String::new()),
    }
}

/// In the current browser, where the result may be another a moment later.
pub fn evaluate_in_page(code: &str) -> Result<String> {
    let code = called(code)?;
    variables::mark_live(stepwell_page::settings::timeout()?);
    stepwell_page::script::evaluate(&code, &[])
}

/// The code, or if it is an arrow function, a call of it with the variables that it names.
fn called(code: &str) -> Result<String> {
    let Some(arrow) = Arrow::parse(code) else { return Ok(code.into()) };
    let arguments = arrow.parameters.iter().map(|&(_, name)| variables::text(name));
    Ok(arrow.call(&arguments.collect::<Result<Vec<_>>>()?))
}

pub fn is_arrow_function(code: &str) -> bool {
    Arrow::parse(code).is_some()
}

/// The variable that keeps the code of a name which is defined by JavaScript, so that it can be applied to something.
pub fn code_variable(name: &str) -> String {
    format!("{name}/javascript")
}

/// The code of the function that a name is defined by, or that it holds as text.
pub fn code_of(function: &str) -> Result<String> {
    variables::get(&code_variable(function))?.map_or_else(|| variables::text(function), Value::into_text)
}

/// A script that gives texts to an arrow function, or to code that reads `arguments[0]` and so on.
pub fn applied(code: &str, arguments: &[String]) -> Result<String> {
    let given = arguments.len();
    let miscount = |taken| Failure::error(format!("the function takes {taken}, but is applied to {given}"));
    if let Some(arrow) = Arrow::parse(code) {
        return match arrow.parameters.len() {
            taken if taken == given => Ok(arrow.call(arguments)),
            1 => Err(miscount("1 argument".to_owned())),
            taken => Err(miscount(format!("{taken} arguments"))),
        };
    }
    if let Some(unread) = (0..given).find(|index| !code.contains(&format!("arguments[{index}]"))) {
        return Err(miscount(format!("no arguments[{unread}]")).help("read every argument, or write an arrow function"));
    }
    // The engine gives `arguments` only to a function that mentions it.
    Ok(format!("(function () {{ arguments; return eval({}); }})({})", string(code), list(arguments)))
}

/// A text as it may stand between any of JavaScript's quotes.
pub fn escaped(text: &str) -> String {
    let quoted = string(text);
    quoted[1..quoted.len() - 1].replace('\'', "\\'").replace('`', "\\`").replace("${", "\\${")
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn list(texts: &[String]) -> String {
    texts.iter().map(|text| string(text)).collect::<Vec<_>>().join(", ")
}

struct Arrow<'a> {
    /// Each with the variable that it stands for: its own name, or what follows its `=`.
    parameters: Vec<(&'a str, &'a str)>,
    body: &'a str,
}

impl<'a> Arrow<'a> {
    fn parse(code: &'a str) -> Option<Self> {
        let (head, body) = code.split_once("=>")?;
        let head = head.trim();
        let listed = head.strip_prefix('(').and_then(|list| list.strip_suffix(')'));
        let parameter = |written: &'a str| {
            let (own, name) = written.split_once('=').filter(|_| listed.is_some()).unwrap_or((written, written));
            let is_identifier = own.trim().chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '$'));
            (is_identifier && !name.contains(['(', ')'])).then(|| (own.trim(), name.trim()))
        };
        let written = listed.unwrap_or(head).split(',').filter(|written| !written.trim().is_empty());
        Some(Self {
            parameters: written.map(parameter).collect::<Option<_>>()?,
            body: body.trim().trim_end_matches(';'),
        })
    }

    fn call(&self, arguments: &[String]) -> String {
        let parameters: Vec<_> = self.parameters.iter().map(|&(own, _)| own).collect();
        // The line break ends a closing comment.
        format!("(({}) => {}\n)({})", parameters.join(", "), self.body, list(arguments))
    }
}
