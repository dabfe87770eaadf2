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
    Options {
        selection: Selection { paths: project.paths.clone(), ..Selection::default() },
        uses: [project.uses.clone(), packs.uses].concat(),
        unknown_profile: profile.as_ref().err().cloned(),
        settings: Settings {
            command_line: given.map(|(name, value)| Setting::named(&name, value, None)).collect(),
            profile: profile.unwrap_or_default(),
            project: project.settings.clone(),
            ..Settings::default()
        },
        meta: [project.meta.clone(), meta].concat(),
        timeout: project.timeout,
        ..Options::default()
    }
}

/// The same, but no setting leaves out a scenario by its tags.
pub fn unfiltered(project: &Project, arguments: &ProjectArguments) -> Options {
    let mut options = options(project, arguments);
    options.settings.force("tags", "");
    options
}
