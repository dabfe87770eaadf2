//! The command that a group's settings describe.

use stepwell_sdk::prelude::*;
use stepwell_sdk::process::Command;

use crate::group::Group;

/// Where Maven and Gradle put a project's classes.
const CLASS_FOLDERS: [&str; 5] =
    ["target/test-classes", "target/classes", "build/classes/java/test", "build/classes/java/main", "."];

/// The feature file that is running.
pub struct Feature {
    pub folder: String,
    pub stem: String,
}

impl Feature {
    pub fn current() -> Result<Self> {
        let file = variables::text("stepwell.feature.file")?;
        let (folder, name) = file.rsplit_once('/').unwrap_or((".", &file));
        Ok(Self { folder: folder.into(), stem: name.rsplit_once('.').map_or(name, |(stem, _)| stem).into() })
    }

    /// The path beside the feature if something is there, and otherwise the path from the project's folder.
    fn locate(&self, path: &str) -> Result<String> {
        let beside = format!("{}/{path}", self.folder);
        let is_beside = !path.starts_with('/') && path != "." && files::inspect(&beside)?.is_some();
        Ok(if is_beside { beside } else { path.into() })
    }

    fn locate_program(&self, program: &str) -> Result<String> {
        let located = self.locate(program)?;
        let is_file = files::inspect(&located)?.is_some_and(|found| found.kind == files::Kind::File);
        Ok(if is_file { located } else { program.into() })
    }
}

/// `instance` counts the group's processes from 0. `command` takes the place of the group's program.
pub fn command(group: Group, feature: &Feature, instance: u16, given: Option<Command>) -> Result<Command> {
    let mut command = match given {
        Some(command) => command,
        None => program(group, feature, instance)?.args(group.words("args")?),
    };
    command.environment = group.environment()?;
    command.folder = group.text("workingDirectory")?.map(|folder| feature.locate(&folder)).transpose()?;
    Ok(command)
}

fn program(group: Group, feature: &Feature, instance: u16) -> Result<Command> {
    let keys = ["command", "pathToExecutable", "mainclass"];
    let given_by = |group: Group| -> Result<Vec<&str>> {
        keys.into_iter()
            .filter_map(|key| group.own::<String>(key).map(|value| value.and(Some(key))).transpose())
            .collect()
    };
    let own = given_by(group)?;
    let given = if own.is_empty() { given_by(Group::DEFAULT)? } else { own };
    let conflict = |one: &str, other: &str| {
        Err(Failure::error(format!("{} cannot go with {other}", group.setting(one))).help("remove one of them"))
    };
    match given[..] {
        [] => {
            Err(Failure::error(format!("no program is configured for the process \"{}\"", group.name)).help(format!(
                "set {} in stepwell.toml or in {}/{}.properties; or pathToExecutable, or mainclass",
                group.setting("command"),
                feature.folder,
                feature.stem
            )))
        }
        [one, other, ..] => conflict(one, other),
        ["mainclass"] => java(group, feature, instance),
        [key] if group.own::<String>("jvmargs")?.is_some() => conflict(key, "jvmargs"),
        [key] => {
            let mut words = if key == "command" { group.words(key)? } else { group.text(key)?.into_iter().collect() };
            let program = if words.is_empty() { String::new() } else { words.remove(0) };
            Ok(Command::new(feature.locate_program(&program)?).args(words))
        }
    }
}

fn java(group: Group, feature: &Feature, instance: u16) -> Result<Command> {
    let home = group.text("jre")?.or(settings::environment("JAVA_HOME")?.filter(|home| !home.is_empty()));
    let mut arguments = group.words("jvmargs")?;
    let log4j = format!("{}/log4j.xml", feature.folder);
    if files::inspect(&log4j)?.is_some() {
        arguments.push(format!("-Dlog4j.configuration=file:{}", files::absolute(&log4j)?));
        arguments.push(format!("-Dfeature.dir={}", files::absolute(&feature.folder)?));
        arguments.push(format!("-Dfeature.process.name={}", variables::text("process.name")?));
    }
    if let Some(port) = numbered_port(group, "debugPort", instance)? {
        arguments.push(format!("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:{port}"));
    }
    let inherited = settings::environment("CLASSPATH")?;
    let separator = if settings::environment("OS")?.is_some_and(|os| os == "Windows_NT") { ";" } else { ":" };
    let usual = || {
        Ok::<_, Failure>(CLASS_FOLDERS.into_iter().map(files::absolute).collect::<Result<Vec<_>>>()?.join(separator))
    };
    let classpath = group.text("classpath")?.or(inherited).map_or_else(usual, Ok)?;
    let java = Command::new(home.map_or("java".into(), |home| home + "/bin/java"));
    Ok(java.args(arguments).args(["-classpath", &classpath]).args(group.text("mainclass")?))
}

/// A port that rises by one with each further process of the group. Below 1, there is none.
pub fn numbered_port(group: Group, key: &str, instance: u16) -> Result<Option<u16>> {
    let Some(first) = group.get::<i32>(key)?.filter(|port| *port > 0) else { return Ok(None) };
    let port = u16::try_from(first.saturating_add(instance.into()));
    port.map(Some).map_err(|_| Failure::error(format!("the setting {} is above 65535", group.setting(key))))
}
