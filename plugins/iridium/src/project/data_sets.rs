//! Data sets: the aliases with which each run starts, from an XML or a CSV file.

use stepwell_sdk::dialect::Pairs;
use stepwell_sdk::prelude::*;

use super::sources::{self, attribute, nodes};

/// In a CSV file, a cell that gives its alias no value.
const UNDEFINED: &str = "UNDEFINED";

pub fn read(place: &str) -> Result<Vec<Pairs>> {
    let parse = if place.to_lowercase().split('?').next().is_some_and(|path| path.ends_with(".csv")) {
        from_csv
    } else {
        from_xml
    };
    let sets = sources::read(place).and_then(|text| parse(&text));
    let sets =
        sets.and_then(|sets| if sets.is_empty() { Err(Failure::error("it holds no data set")) } else { Ok(sets) });
    sets.map_err(|failure| failure.into_error().context(format_args!("cannot use the dataset {place}")))
}

fn from_xml(xml: &str) -> Result<Vec<Pairs>> {
    let common = settings_at(xml, "/profile/dataSets/commonDataSet/setting")?;
    let own = nodes(xml, "/profile/dataSets/dataSet")?;
    if own.is_empty() && !common.is_empty() {
        return Ok(vec![common]);
    }
    own.iter().map(|set| Ok([common.clone(), settings_at(&set.markup, "/*/setting")?].concat())).collect()
}

fn settings_at(xml: &str, path: &str) -> Result<Pairs> {
    let unnamed = || Failure::error("a <setting> has no name");
    nodes(xml, path)?
        .into_iter()
        .map(|setting| Ok((attribute(&setting, "name")?.ok_or_else(unnamed)?, setting.text)))
        .collect()
}

fn from_csv(text: &str) -> Result<Vec<Pairs>> {
    let (mut rest, mut header, mut sets) = (text, None::<Vec<String>>, Vec::new());
    while !rest.is_empty() {
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            rest = after;
            continue;
        }
        let start = text.len() - rest.len();
        let wrong = |why: &str| Failure::error(format!("line {}: {why}", text[..start].matches('\n').count() + 1));
        let cells = take_row(&mut rest).map_err(wrong)?;
        match &header {
            None => header = Some(cells),
            Some(names) if names.len() != cells.len() => {
                let counts = format!("the number of values is {}, but that of names is {}", cells.len(), names.len());
                return Err(wrong(&counts).help(format!("write {UNDEFINED} for a value that a data set lacks")));
            }
            Some(names) => sets.push(names.iter().cloned().zip(cells).filter(|(_, cell)| cell != UNDEFINED).collect()),
        }
    }
    Ok(sets)
}

/// Unlike in standard CSV, spaces may surround a quoted value.
fn take_row(rest: &mut &str) -> Result<Vec<String>, &'static str> {
    const SPACES: [char; 3] = [' ', '\t', '\r'];
    let mut cells = Vec::new();
    loop {
        let mut cell = String::new();
        *rest = rest.trim_start_matches(SPACES);
        let is_quoted = rest.starts_with('"');
        while let Some(quoted) = rest.strip_prefix('"') {
            let (part, after) = quoted.split_once('"').ok_or("a quote is not closed")?;
            cell.push_str(part);
            cell.extend(after.starts_with('"').then_some('"'));
            *rest = after;
        }
        let (plain, after) = rest.split_at(rest.find([',', '\n']).unwrap_or(rest.len()));
        if is_quoted && !plain.trim().is_empty() {
            return Err("text follows a quoted value");
        }
        cells.push(cell + plain.trim());
        *rest = after.get(1..).unwrap_or_default();
        if !after.starts_with(',') {
            return Ok(cells);
        }
    }
}
