//! The examples of `stepwell.toml`.

use super::pages::Page;
use crate::support::Project;

#[test]
fn every_project_file_is_accepted() {
    let pages = Page::all();
    let blocks = pages.iter().flat_map(|page| page.blocks("toml"));
    let blocks = Vec::from_iter(blocks.filter(|block| block.file.as_ref().is_none_or(|file| file == "stepwell.toml")));
    assert!(blocks.len() >= 10, "only {} were found", blocks.len());
    for block in blocks {
        let project = Project::with_steps("* tea is \"green\"").file("stepwell.toml", &block.text);
        let checked = project.stepwell(&["check", "--strict", "features"]);
        // A pack is looked for only once the whole file has been accepted.
        let wanted = if block.text.contains(".wasm\"") { "cannot read the pack" } else { "no problems" };
        assert!(checked.text().contains(wanted), "{}:\n{}", block.place, checked.text());
    }
}
