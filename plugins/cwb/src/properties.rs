//! Finds a project's data properties, and its other files on the classpath.

use std::collections::BTreeMap;

use stepwell_language::classpath;
use stepwell_page::settings::BROWSER;
use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;
use stepwell_sdk::query::XpathResult;

const ENVIRONMENT: &str = "${environment}";
const USUAL_LOCATIONS: [&str; 2] = ["properties/default.properties", "properties/${environment}.properties"];
const WIRED_LOCATIONS: &str = "//*[@id='dataProperties']/*[@name='locations' or @name='location']\
    //*[local-name()='value'] | //*[@id='dataProperties']/*[@name='locations' or @name='location']/@value";

/// The properties of all files, of which the later wins.
pub fn load() -> Result<Pairs> {
    let read = |path: String| files::read_settings(&path, &[]);
    let mut all = BTreeMap::from_iter(find("cwb.properties")?.map(read).transpose()?.unwrap_or_default());
    let chosen = settings::get("environment")?.or(settings::get("stepwell.env")?);
    let environment: Option<String> = chosen.or_else(|| all.get("environment").cloned());
    all.extend(environment.clone().map(|name| ("environment".to_owned(), name)));
    for location in locations()? {
        let name = location.replace(ENVIRONMENT, environment.as_deref().unwrap_or(ENVIRONMENT));
        match find(&name)? {
            Some(path) => all.extend(read(path)?),
            None if name != location => log::warning(&format!("there is no {name} for this environment")),
            None => {}
        }
    }
    let browser = settings::get::<String>("browser")?.or_else(|| all.get("browser").cloned()).unwrap_or_default();
    if let Some(known) = ["chrome", "firefox"].into_iter().find(|known| browser.eq_ignore_ascii_case(known)) {
        all.entry(BROWSER.name.into()).or_insert_with(|| known.into());
    }
    all.insert("stepwell.data.bind-examples".into(), "false".into());
    Ok(all.into_iter().collect())
}

fn locations() -> Result<Vec<String>> {
    if let Some(wiring) = find("cucumber.xml")? {
        let found = query::xpath(files::read_text(&wiring)?, WIRED_LOCATIONS, &[]);
        if let XpathResult::Nodes(nodes) = found.map_err(|failure| failure.context(&wiring))?
            && !nodes.is_empty()
        {
            return Ok(nodes.iter().map(|node| node.text.trim().to_owned()).collect());
        }
    }
    Ok(USUAL_LOCATIONS.map(String::from).into())
}

fn candidates(resource: &str) -> Vec<String> {
    if let Some(path) = resource.strip_prefix("file:") {
        return vec![path.into()];
    }
    let mut paths = Vec::from(classpath::places(resource.trim_start_matches("classpath:")));
    paths.extend(resource.starts_with('/').then(|| resource.to_owned()));
    paths
}

fn find(resource: &str) -> Result<Option<String>> {
    classpath::first_existing(candidates(resource))
}

/// The path of a file that must exist.
pub fn locate(resource: &str) -> Result<String> {
    find(resource)?.ok_or_else(|| {
        Failure::error(format!("cannot find the resource \"{resource}\""))
            .note(format!("it is at none of: {}", candidates(resource).join(", ")))
    })
}
