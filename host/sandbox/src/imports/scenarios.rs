//! The `scenarios` interface.

use stepwell_syntax::{Case, Located};

use crate::bindings::scenarios::{self, Examples, Feature, Scenario};
use crate::bindings::types::{Failure, Pair};
use crate::convert;
use crate::host::Host;

impl scenarios::Host for Host {
    fn read(&mut self, file: String, rows: bool) -> Result<Feature, Failure> {
        let document = self.attempt(|call| call.steering()?.read(&file))?;
        let heading = document.feature.as_ref().map(|feature| feature.heading.clone()).unwrap_or_default();
        let scenarios = document.scenarios().map(|case| scenario(document.case(case), rows)).collect();
        Ok(Feature { name: heading.name, description: heading.description, scenarios })
    }

    fn run(&mut self, file: String, line: u32, example: Vec<Pair>, background: bool) -> Result<(), Failure> {
        self.attempt(|call| call.steering()?.run(&file, line, &example, background))
    }

    fn enter(&mut self, isolated: bool) -> Result<(), Failure> {
        self.attempt(|call| call.steering()?.enter(isolated))
    }

    fn bound(&mut self) -> Result<Vec<String>, Failure> {
        self.attempt(|call| Ok(call.steering()?.bound()))
    }

    fn leave(&mut self) -> Result<(), Failure> {
        self.attempt(|call| call.steering().map(|steering| steering.leave()))
    }

    fn skip_rest(&mut self) -> Result<(), Failure> {
        self.attempt(|call| call.steering().map(|steering| steering.skip_rest()))
    }

    fn pause(&mut self, message: String) -> Result<(), Failure> {
        self.attempt(|call| call.steering().map(|steering| steering.pause(message)))
    }

    fn rename(&mut self, name: String) -> Result<(), Failure> {
        self.attempt(|call| call.steering().map(|steering| steering.rename(name)))
    }
}

fn scenario(case: Case<'_>, has_rows: bool) -> Scenario {
    let text = |tag: &Located| tag.text.clone();
    let examples = case.scenario.examples.iter().map(|examples| Examples {
        tags: examples.heading.tags.iter().map(text).collect(),
        rows: examples.table.as_ref().filter(|_| has_rows).map(convert::table_to_guest).unwrap_or_default(),
    });
    let heading = &case.scenario.heading;
    Scenario {
        line: heading.position.line,
        name: heading.name.clone(),
        description: heading.description.clone(),
        tags: case.tags().map(text).collect(),
        examples: examples.collect(),
    }
}
