//! Reads the pages of the manual into prose and blocks of code.

use std::path::Path;

use crate::support::repository;

pub struct Page {
    /// From the repository's root.
    pub path: String,
    /// The lines outside the blocks.
    pub prose: Vec<String>,
    blocks: Vec<Block>,
}

pub struct Block {
    /// As `page:line`.
    pub place: String,
    language: String,
    pub text: String,
    /// What a line that ends in "`path`:" calls it.
    pub file: Option<String>,
}

impl Page {
    /// The README, and all under `docs`.
    pub fn all() -> Vec<Self> {
        let mut paths = vec!["README.md".to_owned()];
        gather("docs", &mut paths);
        paths.sort();
        paths.iter().map(|path| Self::read(path)).collect()
    }

    pub fn read(path: &str) -> Self {
        let text = std::fs::read_to_string(repository().join(path)).unwrap();
        let (mut prose, mut blocks, mut lines) = (Vec::<String>::new(), Vec::new(), text.lines().zip(1..));
        while let Some((line, number)) = lines.next() {
            let Some(language) = line.strip_prefix("```") else {
                prose.push(line.to_owned());
                continue;
            };
            let inner = lines.by_ref().map(|(line, _)| line).take_while(|line| *line != "```");
            let lead = prose.iter().rfind(|line| !line.is_empty());
            blocks.push(Block {
                place: format!("{path}:{number}"),
                language: language.to_owned(),
                text: inner.flat_map(|line| [line, "\n"]).collect(),
                file: lead.and_then(|lead| Some(lead.strip_suffix("`:")?.rsplit('`').next()?.to_owned())),
            });
        }
        Self { path: path.to_owned(), prose, blocks }
    }

    pub fn blocks<'a>(&'a self, language: &'a str) -> impl Iterator<Item = &'a Block> {
        self.blocks.iter().filter(move |block| block.language == language)
    }
}

fn gather(folder: &str, paths: &mut Vec<String>) {
    for entry in repository().join(folder).read_dir().unwrap().flatten() {
        let path = format!("{folder}/{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            gather(&path, paths);
        } else if Path::new(&path).extension().is_some_and(|extension| extension == "md") {
            paths.push(path);
        }
    }
}
