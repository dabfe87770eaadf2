//! Says what the step on a line means, and where that is defined.

use std::path::{Path, PathBuf};

use lsp_types::{Hover, HoverContents, Location, MarkupContent, MarkupKind, Position, Range};
use stepwell_base::folders;
use stepwell_runner::events::Definition;
use stepwell_runner::pack::{Manifest, StepDeclaration};
use stepwell_syntax::annotations::Annotation;

use super::places;
use super::workspace::View;
use crate::disk;

pub(super) fn hover(view: &View<'_>) -> Option<Hover> {
    let describe = |definition: &Definition| match definition {
        Definition::Macro { name, location } => {
            let outline = view.phrasebook?.macros().into_iter().find(|outline| outline.title == *name)?;
            let steps: String = outline.steps.iter().map(|step| format!("\n  {step}")).collect();
            Some(format!("{}\n\n{}\n\nDefined at `{location}`", code(&format!("{name}{steps}")), outline.description))
        }
        Definition::Pack { .. } => declaration(view, definition).map(|(pack, step)| section(pack, &pack.steps[step])),
    };
    let sections: Vec<String> = view.meanings.iter().filter_map(describe).collect();
    let contents = MarkupContent { kind: MarkupKind::Markdown, value: sections.join("\n\n---\n\n") };
    (!sections.is_empty()).then_some(Hover { contents: HoverContents::Markup(contents), range: None })
}

/// The macros that the line calls, or else its pack's step, or the file that it imports.
pub(super) fn definition(view: &View<'_>) -> Option<Vec<Location>> {
    let macros = view.meanings.iter().filter_map(|definition| match definition {
        Definition::Macro { location, .. } => Some((view.root.join(&location.source.path), location.position.line - 1)),
        Definition::Pack { .. } => None,
    });
    let mut found: Vec<_> = macros.collect();
    if found.is_empty() {
        let declared = view.meanings.last().and_then(|definition| declaration(view, definition));
        found.extend(declared.and_then(|(pack, step)| in_reference(pack, step)).or_else(|| Some((import(view)?, 0))));
    }
    let location = |(path, line): (PathBuf, u32)| {
        let start = Position::new(line, 0);
        Some(Location::new(places::uri(&path)?, Range::new(start, start)))
    };
    Some(found.into_iter().filter_map(location).collect())
}

/// The pack, and the step's place in it.
fn declaration<'a>(view: &View<'a>, definition: &Definition) -> Option<(&'a Manifest, usize)> {
    let Definition::Pack { pack, pattern, .. } = definition else { return None };
    let manifest = view.phrasebook?.packs().iter().find(|active| active.name == *pack)?.manifest();
    Some((manifest, manifest.steps.iter().position(|step| step.pattern == *pattern)?))
}

fn section(pack: &Manifest, step: &StepDeclaration) -> String {
    let (example, role) = (code(&step.example), step.role.name());
    let pattern = if step.is_regex { String::new() } else { format!(": `{}`", step.pattern) };
    format!("{}\n\n{example}\n\nPack `{}`, {role}{pattern}", step.summary, pack.name)
}

/// In a fence that a doc string's own cannot close.
fn code(text: &str) -> String {
    format!("````gherkin\n{text}\n````")
}

/// A pack has no source to show, so its steps are written out as a page. Gives that, and the step's line in it.
fn in_reference(pack: &Manifest, wanted: usize) -> Option<(PathBuf, u32)> {
    let (mut page, mut line) = (format!("# {} {}\n\n{}\n", pack.name, pack.version, pack.summary), 0);
    for (index, step) in pack.steps.iter().enumerate() {
        if index == wanted {
            line = u32::try_from(page.lines().count()).ok()? + 1;
        }
        page += &format!("\n## {}\n\n{}\n", step.example.lines().next().unwrap_or_default(), section(pack, step));
    }
    let path = std::path::absolute(folders::cache()?.join("steps").join(format!("{}.md", pack.name))).ok()?;
    disk::write(&path, page.as_bytes()).ok().map(|()| (path, line))
}

fn import(view: &View<'_>) -> Option<PathBuf> {
    let tag = view.line[view.line.find("@Import(")?..].split_inclusive(')').next()?;
    let written = Annotation::of_tag(tag).text();
    let folders = [view.root, view.path.parent().unwrap_or(Path::new(""))];
    folders.into_iter().map(|folder| folder.join(written)).find(|path| path.is_file())
}
