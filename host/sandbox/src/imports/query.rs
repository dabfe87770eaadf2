//! The `query` interface.

use stepwell_base::{Caller, Value};
use stepwell_capabilities::query as capability;

use crate::bindings::query::{
    self, Comparison, Difference, Differences, JsonType, Outline, Refinement, Selection, Shape, Wildcard, XmlNode,
    XmlPlace, XpathPlaces, XpathResult,
};
use crate::bindings::types::{Failure, Pair, Source};
use crate::convert;
use crate::host::Host;

impl Host {
    fn ask<T>(
        &mut self,
        document: Source,
        question: impl FnOnce(&Caller, &Value) -> Result<T, stepwell_base::Failure>,
    ) -> Result<T, Failure> {
        self.attempt(|call| question(call.caller(), &convert::source(call, document)?))
    }
}

impl query::Host for Host {
    fn json_path(&mut self, document: Source, path: String) -> Result<Selection, Failure> {
        let found = self.ask(document, |caller, document| capability::json_path(caller, document, &path))?;
        Ok(Selection { matches: found.matches, definite: found.definite, absence: found.absence })
    }

    fn classic_json_path(&mut self, document: Source, path: String) -> Result<Option<String>, Failure> {
        self.ask(document, |caller, document| capability::classic_json_path(caller, document, &path))
    }

    fn json_places(&mut self, document: Source, path: String) -> Result<Vec<String>, Failure> {
        self.ask(document, |caller, document| capability::json_places(caller, document, &path))
    }

    fn json_shape(&mut self, document: Source, path: String) -> Result<Outline, Failure> {
        let found = self.ask(document, |caller, document| capability::json_shape(caller, document, &path))?;
        Ok(Outline {
            matches: found.matches.into_iter().map(shape).collect(),
            definite: found.definite,
            absence: found.absence,
        })
    }

    fn json_compare(
        &mut self,
        document: Source,
        path: String,
        expected: String,
        how: Comparison,
    ) -> Result<Differences, Failure> {
        let how = comparison(how);
        self.ask(document, |caller, document| capability::json_compare(caller, document, &path, &expected, how))
            .map(differences)
    }

    fn json_fit(
        &mut self,
        document: Source,
        expected: Source,
        how: Comparison,
        Refinement { tells_fractions, wildcards }: Refinement,
    ) -> Result<Differences, Failure> {
        let refinement =
            capability::Refinement { tells_fractions, wildcards: wildcards.into_iter().map(wildcard).collect() };
        self.attempt(|call| {
            let (document, expected) = (convert::source(call, document)?, convert::source(call, expected)?);
            capability::json_fit(call.caller(), &document, &expected, comparison(how), &refinement).map(differences)
        })
    }

    fn json_schema(&mut self, document: Source, schema: String, file: Option<String>) -> Result<Differences, Failure> {
        self.ask(document, |caller, document| capability::json_schema(caller, document, &schema, file.as_deref()))
            .map(differences)
    }

    fn yaml(&mut self, text: Source) -> Result<String, Failure> {
        let malformed = |error| stepwell_base::Failure::error(format!("the text is not YAML: {error}"));
        self.ask(text, |_, text| Ok(stepwell_syntax::data::yaml(&text.as_text()).map_err(malformed)?.to_string()))
    }

    fn xpath(&mut self, document: Source, path: String, namespaces: Vec<Pair>) -> Result<XpathResult, Failure> {
        Ok(match self.ask(document, |caller, document| capability::xpath(caller, document, &path, &namespaces))? {
            capability::XpathResult::Nodes(nodes) => XpathResult::Nodes(
                nodes.into_iter().map(|node| XmlNode { text: node.text, markup: node.markup }).collect(),
            ),
            capability::XpathResult::Text(text) => XpathResult::Text(text),
            capability::XpathResult::Number(number) => XpathResult::Number(number),
            capability::XpathResult::Boolean(boolean) => XpathResult::Boolean(boolean),
        })
    }

    fn xpath_locate(&mut self, document: Source, path: String, any_prefix: bool) -> Result<XpathPlaces, Failure> {
        let place = |capability::XmlPlace { element, attribute, text }| XmlPlace { element, attribute, text };
        Ok(
            match self
                .ask(document, |caller, document| capability::xpath_locate(caller, document, &path, any_prefix))?
            {
                capability::XpathPlaces::Nodes(places) => XpathPlaces::Nodes(places.into_iter().map(place).collect()),
                capability::XpathPlaces::Other(json) => XpathPlaces::Other(json.to_string()),
            },
        )
    }

    fn regex(
        &mut self,
        text: Source,
        pattern: String,
        whole: bool,
        limit: u32,
    ) -> Result<Vec<Vec<Option<String>>>, Failure> {
        self.ask(text, |caller, text| capability::regex(caller, text, &pattern, whole, limit))
    }

    fn regex_replace(
        &mut self,
        text: Source,
        pattern: String,
        replacement: String,
        limit: u32,
    ) -> Result<String, Failure> {
        self.ask(text, |caller, text| capability::regex_replace(caller, text, &pattern, &replacement, limit))
    }
}

const JSON_TYPES: [(capability::JsonType, JsonType); 6] = [
    (capability::JsonType::Null, JsonType::Null),
    (capability::JsonType::Boolean, JsonType::Boolean),
    (capability::JsonType::Number, JsonType::Number),
    (capability::JsonType::String, JsonType::String),
    (capability::JsonType::Array, JsonType::Array),
    (capability::JsonType::Object, JsonType::Object),
];

fn shape(shape: capability::Shape) -> Shape {
    let found = JSON_TYPES.into_iter().find(|(own, _)| *own == shape.json_type);
    Shape { json_type: found.map_or(JsonType::Null, |(_, json_type)| json_type), size: shape.size }
}

fn comparison(Comparison { extra_members, extra_items, any_order }: Comparison) -> capability::Comparison {
    capability::Comparison { extra_members, extra_items, any_order }
}

fn wildcard(Wildcard { text, json_type, regex }: Wildcard) -> capability::Wildcard {
    let json_type = JSON_TYPES.into_iter().find(|(_, given)| Some(*given) == json_type).map(|(own, _)| own);
    capability::Wildcard { text, json_type, regex }
}

fn differences(found: capability::Differences) -> Differences {
    let first = found.first.into_iter().map(|one| Difference { path: one.path, message: one.message }).collect();
    Differences { first, total: found.total }
}
