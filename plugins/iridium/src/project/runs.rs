//! The runs of a feature: one for each URL mapping and data set.

use stepwell_sdk::dialect::{Pairs, Variation};
use stepwell_sdk::prelude::*;

use super::data_sets;
use super::properties::{number, properties_below, property};
use super::sources::{self, attribute, nodes};

pub const URL: Setting = Setting::new("iridium.url.*", "A URL of the application in this run, by its name.");
const URL_PREFIX: &str = "iridium.url.";
const DEFAULT: &str = "default";
/// Tags that no scenario fits.
const NOTHING: &str = "@any and not @any";

#[derive(Default)]
struct Mapping {
    urls: Pairs,
    tags: Option<String>,
}

/// The URL that `I open the application` loads.
pub fn application(name: Option<&str>) -> Result<String> {
    let name = name.filter(|name| !name.trim().is_empty()).unwrap_or(DEFAULT);
    settings::get(&format!("{URL_PREFIX}{name}"))?.ok_or_else(|| {
        let property = if name == DEFAULT { "appURLOverride".into() } else { format!("appURLOverride.{name}") };
        Failure::error(format!("the application has no URL called \"{name}\""))
            .help(format!("pass -D{property}=URL, or -Dconfiguration=FILE and -DfeatureGroupName=NAME"))
    })
}

pub fn runs(file: &str, text: &str) -> Result<Vec<Variation>> {
    let group = property("featureGroupName")?;
    if !is_wanted(text, group.as_deref()) && !is_named(file)? {
        return Ok(vec![Variation {
            name: String::new(),
            settings: vec![narrowing(NOTHING.into())],
            variables: Vec::new(),
        }]);
    }
    let mappings = limited(mappings(group.as_deref())?, "numberURLs")?;
    let sets = property("dataset")?.map_or(Ok(vec![Pairs::new()]), |place| data_sets::read(&place))?;
    let (sets, overriding) = (limited(sets, "numberDataSets")?, property("tagsOverride")?);
    let mut runs = Vec::new();
    for (url_number, Mapping { urls, tags }) in (1..).zip(&mappings) {
        let urls = urls.iter().map(|(name, url)| (format!("{URL_PREFIX}{name}"), url.clone()));
        let tags = overriding.as_ref().or(tags.as_ref()).map(|tags| narrowing(tag_expression(tags)));
        let settings: Pairs = urls.chain(tags).collect();
        for (set_number, set) in (1..).zip(&sets) {
            let url = (mappings.len() > 1).then(|| format!("URL {url_number}"));
            let parts = url.into_iter().chain((sets.len() > 1).then(|| format!("data set {set_number}")));
            runs.push(Variation {
                name: Vec::from_iter(parts).join(", "),
                settings: settings.clone(),
                variables: set.clone(),
            });
        }
    }
    Ok(runs)
}

fn narrowing(tags: String) -> (String, String) {
    ("stepwell.tags".into(), tags)
}

/// In Iridium's tags a semicolon means and, and a comma means or, also before a `~`.
fn tag_expression(tags: &str) -> String {
    let is_given = |text: &&str| !text.trim().is_empty();
    let any = |group: &str| {
        Vec::from_iter(group.split(',').filter(is_given).map(|tag| tag.replace('~', "not "))).join(" or ")
    };
    Vec::from_iter(tags.split(';').filter(is_given).map(|group| format!("({})", any(group)))).join(" and ")
}

/// What the comments at the top of a file say.
fn is_wanted(text: &str, group: Option<&str>) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let comments: Vec<_> =
        lines.map_while(|line| line.strip_prefix('#')).filter_map(|line| line.split_once(':')).collect();
    let says = |key: &str, wanted: &str| {
        let values = comments.iter().filter(|(other, _)| other.trim().eq_ignore_ascii_case(key));
        values.flat_map(|(_, values)| values.split(',')).any(|value| is_same(value, wanted))
    };
    !says("Enabled", "false") && group.is_none_or(|group| says("FeatureGroup", group))
}

fn is_same(name: &str, other: &str) -> bool {
    name.trim().to_lowercase() == other.trim().to_lowercase()
}

/// Whether the run asks for this very file, and not for its folder.
fn is_named(file: &str) -> Result<bool> {
    let (given, file): (Vec<String>, _) =
        (serde_json::from_str(&variables::text("stepwell.given-paths")?)?, files::absolute(file)?);
    let is_it = |path: &str| files::absolute(path).is_ok_and(|path| path == file);
    Ok(given
        .iter()
        .any(|path| is_it(path) || is_it(path.trim_end_matches(|sign: char| sign == ':' || sign.is_ascii_digit()))))
}

fn limited<T>(mut all: Vec<T>, limit: &str) -> Result<Vec<T>> {
    match number(limit)? {
        Some(0) => return Err(Failure::error(format!("there is nothing to run: {limit} is 0"))),
        Some(limit) => all.truncate(limit as usize),
        None => {}
    }
    Ok(all)
}

/// There is at least one, which may have no URL.
fn mappings(group: Option<&str>) -> Result<Vec<Mapping>> {
    let mut urls = properties_below("appURLOverride.")?;
    urls.extend(property("appURLOverride")?.map(|url| (DEFAULT.into(), url)));
    match property("configuration")? {
        Some(place) if urls.is_empty() => sources::read(&place)
            .and_then(|xml| configured(&xml, group))
            .map_err(|failure| failure.into_error().context(format_args!("cannot use the configuration {place}"))),
        _ => Ok(vec![Mapping { urls, tags: None }]),
    }
}

fn configured(xml: &str, group: Option<&str>) -> Result<Vec<Mapping>> {
    let (groups, mut names, mut mappings) = (nodes(xml, "/profile/urlMappings/featureGroup")?, Vec::new(), Vec::new());
    for candidate in &groups {
        let name = attribute(candidate, "name")?.unwrap_or_default();
        if group.map_or(groups.len() == 1, |group| is_same(group, &name)) {
            for mapping in nodes(&candidate.markup, "/*/urlMapping")? {
                let urls = nodes(&mapping.markup, "/*/url")?.into_iter().map(|url| {
                    Ok((attribute(&url, "name")?.unwrap_or_else(|| DEFAULT.into()), url.text.trim().to_owned()))
                });
                mappings.push(Mapping { urls: urls.collect::<Result<_>>()?, tags: attribute(&mapping, "tags")? });
            }
        }
        names.push(name);
    }
    match group {
        _ if !mappings.is_empty() => Ok(mappings),
        _ if groups.is_empty() => Ok(vec![Mapping::default()]),
        Some(group) => Err(format!("it has no URL mapping for the feature group \"{group}\"")),
        None => Err("no feature group with a URL mapping is chosen".into()),
    }
    .map_err(|why| Failure::error(why).help(format!("pass -DfeatureGroupName with one of: {}", names.join(", "))))
}
