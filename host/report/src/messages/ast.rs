//! A document as a `gherkinDocument` message.

use serde::{Serialize, Serializer};
use stepwell_syntax::{
    Background, Document, Examples, Feature, Heading, KeywordKind, Position, Row, Rule, Scenario, Step,
};

use crate::json::{List, object};

/// Makes the ids of one document's nodes from their positions, so that none has to be remembered.
#[derive(Clone, Copy)]
pub struct Nodes(pub usize);

#[derive(Clone, Copy)]
pub struct NodeId(usize, Position);

impl Serialize for NodeId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("node-{}-{}-{}", self.0, self.1.line, self.1.column))
    }
}

/// The position from which a node's id was made.
pub fn position_of(id: &str) -> Option<Position> {
    let mut numbers = id.rsplit('-').map(|number| number.parse().ok());
    Some(Position { column: numbers.next()??, line: numbers.next()?? })
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Child<B, S, R> {
    Background(B),
    Scenario(S),
    Rule(R),
}

impl Nodes {
    pub fn id(self, position: Position) -> NodeId {
        NodeId(self.0, position)
    }

    pub fn document(self, document: &Document) -> impl Serialize {
        let comments = document
            .comments
            .iter()
            .map(|comment| object! { location: location(comment.position), text: &comment.text });
        object! {
            uri: document.source.uri(),
            comments: List(comments);
            feature: document.feature.as_ref().map(|feature| self.feature(feature)),
        }
    }

    fn feature(self, feature: &Feature) -> impl Serialize {
        let rules = feature.rules.iter().map(move |rule| self.rule(rule));
        let heading = &feature.heading;
        object! {
            location: location(heading.position),
            tags: self.tags(heading),
            language: &feature.language,
            keyword: &heading.keyword,
            name: &heading.name,
            description: &heading.description,
            children: self.children(feature.background.as_ref(), &feature.scenarios, rules),
        }
    }

    fn children(
        self,
        background: Option<&Background>,
        scenarios: &[Scenario],
        rules: impl Iterator<Item: Serialize> + Clone,
    ) -> impl Serialize {
        let background = background.into_iter().map(move |Background { heading, steps }| {
            Child::Background(self.block(heading, object! { steps: self.steps(steps) }))
        });
        let scenarios = scenarios.iter().map(move |scenario| Child::Scenario(self.scenario(scenario)));
        List(background.chain(scenarios).chain(rules.map(Child::Rule)))
    }

    fn rule(self, rule: &Rule) -> impl Serialize {
        let children = self.children(rule.background.as_ref(), &rule.scenarios, std::iter::empty::<()>());
        self.block(&rule.heading, object! { tags: self.tags(&rule.heading), children: children })
    }

    fn scenario(self, Scenario { heading, steps, examples, .. }: &Scenario) -> impl Serialize {
        let examples = List(examples.iter().map(move |examples| self.examples(examples)));
        self.block(heading, object! { tags: self.tags(heading), steps: self.steps(steps), examples: examples })
    }

    fn examples(self, examples: &Examples) -> impl Serialize {
        let heading = &examples.heading;
        let mut rows = examples.rows().iter().map(move |row| self.row(row));
        let header = rows.next();
        self.block(heading, object! { tags: self.tags(heading), table_body: List(rows); table_header: header })
    }

    /// The fields that every block below the feature has, and then those of `rest`.
    fn block(self, heading: &Heading, rest: impl Serialize) -> impl Serialize {
        #[derive(Serialize)]
        struct Both<A, B> {
            #[serde(flatten)]
            common: A,
            #[serde(flatten)]
            rest: B,
        }
        let common = object! {
            id: self.id(heading.position),
            location: location(heading.position),
            keyword: &heading.keyword,
            name: &heading.name,
            description: &heading.description,
        };
        Both { common, rest }
    }

    fn tags(self, heading: &Heading) -> impl Serialize {
        List(heading.tags.iter().map(move |tag| {
            object! { id: self.id(tag.position), location: location(tag.position), name: &tag.text }
        }))
    }

    fn steps(self, steps: &[Step]) -> impl Serialize {
        List(steps.iter().map(move |step| self.step(step)))
    }

    fn step(self, step: &Step) -> impl Serialize {
        let doc_string = step.doc_string.as_ref().map(|doc| {
            object! {
                location: location(doc.position),
                content: &doc.content,
                delimiter: &doc.delimiter;
                media_type: doc.media_type.as_ref(),
            }
        });
        let data_table = step.table.as_ref().map(|table| {
            let position = table.rows.first().map_or(step.position, |row| row.position);
            object! { location: location(position), rows: List(table.rows.iter().map(move |row| self.row(row))) }
        });
        object! {
            id: self.id(step.position),
            location: location(step.position),
            keyword: &step.keyword,
            keyword_type: keyword_type(step.keyword_kind),
            text: &step.text;
            doc_string: doc_string,
            data_table: data_table,
        }
    }

    fn row(self, row: &Row) -> impl Serialize {
        let cells = row.cells.iter().map(|cell| object! { location: location(cell.position), value: &cell.text });
        object! { id: self.id(row.position), location: location(row.position), cells: List(cells) }
    }
}

pub fn location(position: Position) -> impl Serialize {
    object! { line: position.line.max(1); column: Some(position.column).filter(|column| *column > 0) }
}

pub fn keyword_type(kind: KeywordKind) -> &'static str {
    match kind {
        KeywordKind::Context => "Context",
        KeywordKind::Action => "Action",
        KeywordKind::Outcome => "Outcome",
        KeywordKind::Conjunction => "Conjunction",
        KeywordKind::Unknown => "Unknown",
    }
}
