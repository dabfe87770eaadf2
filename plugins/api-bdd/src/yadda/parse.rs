//! Yadda's grammar: headings, steps without keywords, and blocks between dashes.

use stepwell_sdk::dialect::Flaw;

use super::annotations::{Tag, tags};
use super::examples::Examples;
use super::lines::{Kind, Line, Lines};

#[derive(Default)]
pub struct Feature<'a> {
    /// Stepwell's own `Uses:` lines.
    pub uses: Vec<Line<'a>>,
    pub heading: Option<Line<'a>>,
    pub tags: Vec<Tag<'a>>,
    pub description: Vec<Line<'a>>,
    /// The background, if there is one, then the scenarios.
    pub sections: Vec<Section<'a>>,
}

pub struct Section<'a> {
    pub heading: Line<'a>,
    pub tags: Vec<Tag<'a>>,
    pub steps: Vec<Step<'a>>,
    pub examples: Option<Examples<'a>>,
}

pub struct Step<'a> {
    pub line: Line<'a>,
    pub block: Option<Block<'a>>,
}

pub struct Block<'a> {
    pub dashes: Line<'a>,
    /// Without the indent of the dashes.
    pub content: Vec<String>,
    /// How many lines below the dashes are the block's.
    pub room: usize,
}

pub fn feature(mut lines: Lines<'_>) -> Result<Feature<'_>, Flaw> {
    let (mut feature, mut waiting) = (Feature::default(), Vec::new());
    while let Some(line) = lines.next() {
        let is_top = feature.heading.is_none() && feature.sections.is_empty();
        match line.kind {
            Kind::Blank => {}
            Kind::Annotation => waiting.extend(tags(line)?),
            Kind::Feature if is_top => (feature.heading, feature.tags) = (Some(line), std::mem::take(&mut waiting)),
            Kind::Feature => return Err(line.flaw("a file holds one feature", "move this one to a file of its own")),
            Kind::Scenario | Kind::Background => feature.begin(line, std::mem::take(&mut waiting))?,
            _ if is_top => feature.uses.extend(Some(line).filter(|line| line.text.to_lowercase().starts_with("uses:"))),
            _ if !waiting.is_empty() => break,
            _ => match feature.sections.last_mut() {
                Some(section) => section.take(line, &mut lines)?,
                None => feature.description.push(line),
            },
        }
    }
    if let Some(tag) = waiting.first() {
        return Err(tag.line.flaw("this annotation belongs to nothing", "put it right above a feature or a scenario"));
    }
    if let Some(line) = lines.open_comment.filter(|_| feature.sections.is_empty()) {
        return Err(line.flaw("this comment is never closed, and hides every scenario", "end it with a line of ###"));
    }
    match feature.sections.iter().find(|section| section.steps.is_empty()) {
        Some(empty) => Err(empty.heading.flaw("there is no step below this heading", "write one, or remove it")),
        None => Ok(feature),
    }
}

impl<'a> Feature<'a> {
    fn begin(&mut self, heading: Line<'a>, tags: Vec<Tag<'a>>) -> Result<(), Flaw> {
        if heading.kind == Kind::Background && !self.sections.is_empty() {
            return Err(heading.flaw("a background cannot stand here", "a file has one, above its first scenario"));
        }
        self.sections.push(Section { heading, tags, steps: Vec::new(), examples: None });
        Ok(())
    }
}

impl<'a> Section<'a> {
    fn take(&mut self, line: Line<'a>, lines: &mut Lines<'a>) -> Result<(), Flaw> {
        match (line.kind, self.steps.last_mut()) {
            _ if self.examples.is_some() => {
                let help = "a scenario has one table, which ends at a blank line; start a new scenario here";
                return Err(line.flaw("this line follows a table of examples", help));
            }
            (Kind::Examples, _) if self.heading.kind == Kind::Background => {
                return Err(line.flaw("a background takes no examples", "move them below a scenario"));
            }
            (Kind::Examples, _) => {
                let mut examples = Examples::read(line, lines)?;
                examples.protect(&Vec::from_iter(self.steps.iter().flat_map(Step::texts).chain([self.heading.text])));
                self.examples = Some(examples);
            }
            (Kind::Dashes, Some(Step { block: block @ None, .. })) => *block = Some(Block::read(line, lines)?),
            (Kind::Dashes, _) => {
                return Err(line.flaw("these dashes open a block for no step", "write the step above them"));
            }
            _ => self.steps.push(Step { line, block: None }),
        }
        Ok(())
    }
}

impl Step<'_> {
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.block.iter().flat_map(|block| &block.content).map(String::as_str).chain([self.line.text])
    }
}

impl<'a> Block<'a> {
    fn read(dashes: Line<'a>, lines: &mut Lines<'a>) -> Result<Self, Flaw> {
        let (mut content, mut last) = (Vec::<String>::new(), dashes);
        while let Some(line) = lines.next_if(|line| is_content(line, &dashes)) {
            if line.kind != Kind::Blank && line.depth() < dashes.depth() {
                let help = "indent it as far as the dashes, or close the block above it with another line of dashes";
                return Err(line.flaw("this line starts left of the dashes that open its block", help));
            }
            content.push(line.whole.trim_end().chars().skip(dashes.depth()).collect());
            last = line;
        }
        while content.pop_if(|line| line.is_empty()).is_some() {}
        if content.is_empty() {
            return Err(dashes.flaw("this block is empty", "write a value below the dashes, or remove them"));
        }
        Ok(Self { dashes, content, room: lines.next_of(Kind::Dashes).unwrap_or(last).index - dashes.index })
    }
}

/// A heading ends a block that has no closing dashes. In lower case it is a key, as `where:` is in many a query.
fn is_content(line: &Line, dashes: &Line) -> bool {
    match line.kind {
        Kind::Dashes | Kind::Annotation => false,
        Kind::Scenario => line.text.starts_with("scenario:") && line.depth() > dashes.depth(),
        Kind::Examples => line.text.starts_with(char::is_lowercase) && line.depth() >= dashes.depth(),
        Kind::Feature | Kind::Background | Kind::Text | Kind::Blank => true,
    }
}
