//! Joins `stepwell.toml` and the command line into the options that every command starts from.

use stepwell_runner::{Options, Selection, Setting, Settings};

use crate::arguments::ProjectArguments;
use crate::project::Project;

/// Tells packs which profile `--env` names.
const ENV_SETTING: &str = "stepwell.env";

pub fn options(project: &Project, arguments: &ProjectArguments) -> Options {
    let ProjectArguments { packs, settings, env, meta } = arguments.clone();
    let profile = env.as_deref().map_or(Ok(Default::default()), |name| project.profile(name));
    let given = env.map(|name| (ENV_SETTING.to_owned(), name)).into_iter().chain(settings);
    let unknown_profile = profile.as_ref().err().cloned();
    let settings = Settings {
        command_line: given.map(|(name, value)| Setting::named(&name, value, None)).collect(),
        profile: profile.unwrap_or_default(),
        project: project.settings.clone(),
        ..Settings::default()
    };
    Options {
        selection: Selection { paths: key(&settings, "paths", &project.paths), ..Selection::default() },
        uses: [project.uses.clone(), packs.uses].concat(),
        unknown_profile,
        meta: [project.meta.clone(), meta].concat(),
        timeout: key(&settings, "timeout", &project.timeout),
        settings,
        ..Options::default()
    }
}

/// The same, but no setting leaves out a scenario by its tags.
pub fn unfiltered(project: &Project, arguments: &ProjectArguments) -> Options {
    let mut options = options(project, arguments);
    options.settings.force("tags", "");
    options
}

/// The value of a key of `stepwell.toml`, or none if `-D` or the profile gives the setting of the same name.
pub fn key<T: Clone + Default>(settings: &Settings, name: &str, value: &T) -> T {
    let name = format!("stepwell.{name}");
    let is_overruled = settings.command_line.contains_key(&name) || settings.profile.contains_key(&name);
    if is_overruled { T::default() } else { value.clone() }
}
