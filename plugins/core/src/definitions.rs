//! Steps that define a name by a recipe, which is followed each time the name is read.

use stepwell_language::{extract, name, script, text};
use stepwell_sdk::prelude::*;
use stepwell_sdk::variables::Binding;

use crate::commands::Line;

steps![by_script, by_words, by_command, by_setting, by_file, by_xpath, by_path, by_function];

macro_rules! defined {
    ($($rest:expr),*) => {
        concat!(name!(), " (?:is|will be) defined ", $($rest),*)
    };
}

/// Defines a name by JavaScript: an expression, a script or an arrow function.
#[context(regex = defined!("by (?:javascript|js)", text!()), example = r#"the total is defined by js "2 * 3.5""#, fallback)]
fn by_script(name: &str, code: Text) -> Outcome {
    Binding::SCENARIO.set_lazy(name, "script", &code.0)?;
    variables::set(&script::code_variable(name), code)
}

/// Defines a name by a JavaScript function, applied to a text or to its delimited parts.
#[context(
    regex = defined!("by ", name!(), r#" applied to "(.*)" delimited by "(.*)""#),
    example = r#"the sum is defined by add applied to "2,3" delimited by ",""#,
    fallback
)]
#[context(
    regex = defined!("by ", name!(), " applied to", text!()),
    example = r#"the sign is defined by shout applied to "open""#,
    fallback
)]
fn by_function(name: &str, function: &str, given: Text, delimiter: Option<&str>) -> Outcome {
    let arguments = match delimiter {
        Some(delimiter) => crate::each::split(&given, delimiter)?,
        None => vec![given.0],
    };
    let call = script::applied(&script::code_of(function)?, &arguments);
    Binding::SCENARIO.set_lazy(name, "script", call.map_err(|failure| failure.context(function))?)
}

/// Defines a name by the output of a program, whose arguments are split at a delimiter.
#[context(
    regex = defined!(r#"by system process "(.+)" delimited by "(.+)""#),
    example = r#"the greeting is defined by system process "echo|good day" delimited by "|""#,
    fallback
)]
fn by_words(name: &str, line: &str, delimiter: &str) -> Outcome {
    define(name, "command", &[Line::Delimited.name(), line, delimiter])
}

/// Defines a name by the output of a program, or of a shell's command line after `unix`.
#[context(
    regex = defined!("by (unix )?system process", text!()),
    example = r#"the commit is defined by system process "git rev-parse HEAD""#,
    fallback
)]
fn by_command(name: &str, unix: Option<&str>, line: Text) -> Outcome {
    define(name, "command", &[if unix.is_some() { Line::Shell } else { Line::Words }.name(), &line, ""])
}

/// Binds a name to the value that a setting has now.
#[context(
    regex = defined!("by (?:property|setting)", text!()),
    example = r#"the patience is defined by setting "core.wait""#,
    fallback
)]
fn by_setting(name: &str, setting: Text) -> Outcome {
    let variable = setting.strip_prefix("env.").map(settings::environment).transpose()?.flatten();
    variables::set(
        name,
        settings::get(&setting)?.or(variable).ok_or_else(|| {
            Failure::error(format!("the setting {setting} is not set"))
                .help(format!("set it in stepwell.toml, or pass -D {setting}=VALUE"))
        })?,
    )
}

/// Defines a name by a file's text, in which `${name}` is replaced. An encoding may come before `file`.
#[context(
    regex = defined!(r"by (?:([\w:.-]+) )?file", text!()),
    example = r#"the letter is defined by file "letter.txt""#,
    fallback
)]
fn by_file(name: &str, encoding: Option<&str>, path: Text) -> Outcome {
    define(name, "file", &[&path, encoding.unwrap_or_default()])
}

/// Defines a name by the text or markup that an XPath finds in another.
#[context(
    regex = defined!("by the (text|node|nodeset) in ", name!(), " by xpath", text!()),
    example = r#"the item is defined by the text in the order by xpath "/order/item""#,
    fallback
)]
fn by_xpath(name: &str, part: &str, source: &str, path: Text) -> Outcome {
    define(name, "part", &[part, source, &path])
}

/// Defines a name by what a regular expression's first group or a JSON path finds in another.
#[context(
    regex = defined!("in ", name!(), " by (regex|json path)", text!()),
    example = r#"the item is defined in the order by json path "$.item""#,
    fallback
)]
fn by_path(name: &str, source: &str, method: &str, path: Text) -> Outcome {
    define(name, "part", &[method, source, &path])
}

fn define(name: &str, function: &str, recipe: &[&str]) -> Outcome {
    Binding::SCENARIO.set_lazy(name, function, serde_json::to_string(recipe)?)
}

/// The texts that [`define`] was given.
pub fn recipe<const N: usize>(argument: Value) -> Result<[String; N]> {
    let texts: Vec<String> = serde_json::from_str(&argument.into_text()?)?;
    texts.try_into().map_err(|_| Failure::error(format!("the function takes a JSON array of {N} strings")))
}

pub fn script_result(code: Value) -> Result<Option<Value>> {
    Ok(Some(script::evaluate(&code.into_text()?)?.into()))
}

pub fn file_content(argument: Value) -> Result<Option<Value>> {
    let [path, encoding] = recipe(argument)?;
    let text = if encoding.is_empty() { files::read_text(&path)? } else { files::read_text_as(&path, &encoding)? };
    Ok(Some(variables::interpolate(&text).map_err(|failure| failure.context(&path))?.into()))
}

pub fn part(argument: Value) -> Result<Option<Value>> {
    let [method, source, path] = recipe(argument)?;
    Ok(Some(part_of(&source, &method, &path)?.into()))
}

/// `method` is `regex`, `json path`, or the part that an XPath gives.
pub fn part_of(source: &str, method: &str, path: &str) -> Result<String> {
    let document = Source::variable(source);
    match method {
        "regex" => extract::by_regex(document, path),
        "json path" => extract::by_json_path(document, path),
        part => extract::by_xpath(document, path, part),
    }
}
