//! The scenario that is running, which may be a called one, and what `karate` tells about it.

use serde::{Deserialize, Serialize};
use serde_json::json;
use stepwell_sdk::prelude::*;
use stepwell_sdk::scenarios::{Examples, Scenario};

use crate::dialect::{rows, tags};
use crate::read;
use crate::value::{self, Json};

/// The key of the innermost called scenario in the pack's state.
const CALLED: &str = "called scenario";

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Scene {
    pub file: String,
    pub line: u32,
    pub name: String,
    /// Each with its `@`.
    pub tags: Vec<String>,
    /// The place of its examples table in the outline.
    pub table: Option<usize>,
    /// Tells one call of a feature from another. At the top level it is 0.
    pub call: u64,
}

impl Scene {
    pub fn current() -> Result<Self> {
        if let Some(called) = Self::called()? {
            return Ok(called);
        }
        let given = |name: &str| value::from_host(variables::get(&format!("stepwell.{name}"))?);
        Ok(Self {
            file: value::text(&given("feature.file")?)?,
            line: given("scenario.line")?.as_u64().unwrap_or_default() as u32,
            name: value::optional_text(&given("scenario.name")?)?.unwrap_or_default(),
            tags: value::texts(&given("scenario.tags")?)?,
            table: given("examples.number")?.as_u64().map(|number| number as usize - 1),
            call: 0,
        })
    }

    /// `None` at the top level.
    pub fn called() -> Result<Option<Self>> {
        state::get(Scope::Scenario, CALLED)
    }

    pub fn set_called(scene: Option<&Self>) -> Outcome {
        scene.map_or_else(|| state::remove(Scope::Scenario, CALLED), |scene| state::set(Scope::Scenario, CALLED, scene))
    }

    /// Its place among the feature's scenarios, and how it is written.
    fn written(&self, has_rows: bool) -> Result<Option<(usize, Scenario)>> {
        let feature = if has_rows { scenarios::read(&self.file) } else { scenarios::headings(&self.file) };
        Ok(feature?.scenarios.into_iter().enumerate().find(|(_, one)| one.line == self.line))
    }

    /// The value of `karate.<name>`.
    pub fn describe(&self, name: &str) -> Result<Json> {
        let (folder, file_name) = (read::folder_of(&self.file), read::name_of(&self.file));
        Ok(match name {
            "tags" => tags::own(&self.tags).collect(),
            "tagValues" => Json::Object(tags::own(&self.tags).map(tags::with_values).collect()),
            "feature" => {
                let feature = scenarios::headings(&self.file)?;
                json!({
                    "name": feature.name,
                    "description": feature.description.trim(),
                    "prefixedPath": format!("classpath:{}", read::on_classpath(&self.file)),
                    "fileName": file_name,
                    "parentDir": files::absolute(folder)?,
                })
            }
            "scenarioOutline" => self.outline()?,
            _ => {
                let (index, written) = self.written(false)?.unzip();
                let description = written.as_ref().map(|written| written.description.trim());
                if name == "scenario" {
                    return Ok(json!({
                        "name": self.name,
                        "description": description,
                        "line": self.line,
                        "sectionIndex": index,
                        "exampleIndex": self.row()?.map_or(-1, |row| row as i64),
                        "exampleData": if self.table.is_some() { value::variable("__row")? } else { Json::Null },
                    }));
                }
                let failure = Some(value::variable("stepwell.scenario.failure")?).filter(|message| *message != "");
                json!({
                    "featureDir": files::absolute(folder)?,
                    "featureFileName": file_name,
                    "scenarioName": self.name,
                    "scenarioDescription": description,
                    "errorMessage": failure,
                })
            }
        })
    }

    fn row(&self) -> Result<Option<usize>> {
        Ok(self.table.and(value::variable("__num")?.as_u64()).map(|row| row as usize))
    }

    /// Remembers for `karate.scenarioOutline` that this row failed.
    pub fn note_failure(&self) -> Outcome {
        let Some(place) = self.table.zip(self.row()?) else { return Ok(()) };
        state::set(Scope::Feature, &self.failure_key(place), &true)
    }

    fn failure_key(&self, (table, row): (usize, usize)) -> String {
        format!("failed {} {table} {row}", self.line)
    }

    /// Whether no row of its outline comes after it.
    pub fn is_last_row(&self) -> Result<bool> {
        let Some(((_, written), table)) = self.written(true)?.zip(self.table) else { return Ok(false) };
        let Some(last) = written.examples.last().filter(|_| table + 1 == written.examples.len()) else {
            return Ok(false);
        };
        Ok(self.row()?.map(|row| row + 1) == Some(self.size_of(last)?))
    }

    fn size_of(&self, examples: &Examples) -> Result<usize> {
        match examples.rows.len() {
            0 | 1 => rows::count(&self.file, self.line),
            rows => Ok(rows - 1),
        }
    }

    fn outline(&self) -> Result<Json> {
        let Some(((index, written), here)) = self.written(true)?.zip(self.table.zip(self.row()?)) else {
            return Ok(Json::Null);
        };
        let (mut tables, mut results, mut total) = (Vec::new(), Vec::new(), 0);
        for (table, examples) in written.examples.iter().enumerate() {
            let data = rows::written(&examples.rows).map(|row| rows::data(&row).map(Json::Object));
            tables.push(json!({ "tags": examples.tags, "data": data.collect::<Result<Json>>()? }));
            let size = self.size_of(examples)?;
            total += size;
            for place in (0..size).map(|row| (table, row)).take_while(|place| *place <= here) {
                let failed = state::get::<bool>(Scope::Feature, &self.failure_key(place))?.is_some();
                results.push(json!({ "sectionIndex": index, "exampleIndex": place.1, "failed": failed }));
            }
        }
        Ok(json!({
            "name": written.name,
            "description": written.description.trim(),
            "line": written.line,
            "sectionIndex": index,
            "exampleTableCount": tables.len(),
            "exampleTables": tables,
            "numScenariosToExecute": total,
            "numScenariosExecuted": results.len(),
            "scenarioResults": results,
        }))
    }
}
