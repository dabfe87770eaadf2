//! Where an outline finds the rows that are not written in it.

use stepwell_base::Failure;
use stepwell_syntax::annotations::Annotation;
use stepwell_syntax::{CaseRef, Document, Location};

use super::{file_tags, problem_at};
use crate::events::Problem;

#[derive(Clone)]
pub(crate) struct RowSource {
    pub location: Location,
    /// Without one, the dialect supplies the rows.
    pub file: Option<DataFile>,
}

#[derive(Clone)]
pub(crate) struct DataFile {
    pub path: String,
    pub prefix: String,
    /// JavaScript that must be true of a record.
    pub filter: Option<String>,
    pub is_required: bool,
}

impl RowSource {
    /// One for each `@Examples` tag of a scenario.
    pub fn files(document: &Document, scenario: CaseRef) -> Result<Vec<Self>, Problem> {
        let source = |(tag, annotation)| {
            let file = DataFile::read(annotation).map_err(|why| {
                let example = "for example: @Examples(file='data/items.csv',where=\"'${kind}'=='tea'\",required=true)";
                problem_at(document, tag, Failure::error(why).help(example))
            })?;
            Ok(Self {
                location: Location { source: document.source.clone(), position: tag.position },
                file: Some(file),
            })
        };
        file_tags(document, &document.case(scenario).scenario.heading, "Examples").map(source).collect()
    }
}

impl DataFile {
    fn read(annotation: Annotation<'_>) -> Result<Self, String> {
        let [path, prefix, filter, required] = annotation.fields(["file", "prefix", "where", "required"])?;
        let ([path], [] | [_], [] | [_]) = (&path[..], &prefix[..], &filter[..]) else {
            return Err("@Examples takes one file, and at most one prefix and one where".to_owned());
        };
        let is_required = match required[..] {
            [] | ["false"] => false,
            ["true"] => true,
            _ => return Err("in @Examples, required is true or false".to_owned()),
        };
        let filter = filter.first().map(|&filter| filter.to_owned());
        Ok(Self { path: (*path).to_owned(), prefix: prefix.concat(), filter, is_required })
    }
}
