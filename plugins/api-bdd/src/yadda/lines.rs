//! Tells what each line is, and passes over comments.

use stepwell_sdk::dialect::Flaw;

const HEADINGS: [(Kind, &[&str]); 4] = [
    (Kind::Feature, &["feature", "功能"]),
    (Kind::Background, &["background", "背景", "前提"]),
    (Kind::Scenario, &["scenario", "scenario outline", "场景", "剧本", "大纲", "场景大纲", "剧本大纲"]),
    (Kind::Examples, &["examples", "where", "例子", "示例", "举例", "样例"]),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Feature,
    Background,
    Scenario,
    Examples,
    Annotation,
    Dashes,
    Text,
    Blank,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 0.
    pub index: usize,
    pub kind: Kind,
    pub whole: &'a str,
    pub indent: &'a str,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    fn new(index: usize, whole: &'a str) -> Self {
        let (indent, text) = (&whole[..whole.len() - whole.trim_start().len()], whole.trim());
        let keyword = text.split_once([':', '：']).map_or("", |(keyword, _)| keyword);
        let heading = HEADINGS.iter().find(|(_, words)| words.iter().any(|word| word.eq_ignore_ascii_case(keyword)));
        let kind = match heading {
            Some((kind, _)) => *kind,
            None if text.is_empty() => Kind::Blank,
            None if text.starts_with('@') => Kind::Annotation,
            None if text.strip_prefix(['|', '┆']).unwrap_or(text).starts_with("---") => Kind::Dashes,
            None => Kind::Text,
        };
        Self { index, kind, whole, indent, text }
    }

    /// What follows a heading's keyword.
    pub fn title(&self) -> &'a str {
        self.text.split_once([':', '：']).map_or("", |(_, title)| title.trim_start())
    }

    pub fn depth(&self) -> usize {
        self.indent.chars().count()
    }

    pub fn flaw(&self, message: impl Into<String>, help: &str) -> Flaw {
        let (line, column) = (self.index as u32 + 1, self.depth() as u32 + 1);
        Flaw { line, column, message: message.into(), help: Some(help.into()) }
    }
}

#[derive(Clone)]
pub struct Lines<'a> {
    rest: std::iter::Enumerate<std::str::Lines<'a>>,
    /// The `###` line of the comment that is open.
    pub open_comment: Option<Line<'a>>,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { rest: text.lines().enumerate(), open_comment: None }
    }

    pub fn next_if(&mut self, is_wanted: impl FnOnce(&Line) -> bool) -> Option<Line<'a>> {
        let mut ahead = self.clone();
        let line = ahead.next().filter(|line| is_wanted(line))?;
        *self = ahead;
        Some(line)
    }

    pub fn next_of(&mut self, kind: Kind) -> Option<Line<'a>> {
        self.next_if(|line| line.kind == kind)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        for (index, whole) in &mut self.rest {
            let line = Line::new(index, whole);
            if line.text.starts_with("###") {
                self.open_comment = self.open_comment.xor(Some(line));
            } else if self.open_comment.is_none() && !line.text.starts_with('#') {
                return Some(line);
            }
        }
        None
    }
}
