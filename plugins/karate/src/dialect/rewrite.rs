//! Turns Karate's syntax into Gherkin, line for line.

use stepwell_sdk::dialect::Flaw;

use super::tags;
use crate::value::Json;

const QUOTES: &str = "\"\"\"";
const PREFIXES: [&str; 6] = ["*", "Given", "When", "Then", "And", "But"];
/// What Gherkin would act on, and Karate reads as description.
const ONLY_GHERKIN: [&str; 6] = ["Rule:", "Example:", "Scenarios:", "Scenario Template:", "Ability:", "Business Need:"];

pub fn rewrite(text: &str, environment: Option<&str>) -> Result<String, Flaw> {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    // The last step, while a doc string may still follow it.
    let mut step = None;
    let (mut is_in_steps, mut is_in_examples, mut twins) = (false, false, None);
    let mut at = 0;
    while let Some(line) = lines.get(at).map(|line| line.trim().to_owned()) {
        if line.starts_with(QUOTES)
            && let Some(step) = step.take()
        {
            at = doc_string(&mut lines, step, at)?;
        } else if let Some((prefix, rest)) = line.split_once(char::is_whitespace)
            && PREFIXES.contains(&prefix)
        {
            lines[at] = format!("{}{prefix} {rest}", indent(&lines[at]));
            (step, is_in_steps) = (Some(at), true);
        } else if line.starts_with('|') {
            let cells = cells(&line);
            let twins =
                twins.get_or_insert_with(|| if is_in_examples { typed_columns(&cells, text) } else { Vec::new() });
            lines[at] = format!("{}{}", indent(&lines[at]), row(&cells, twins));
        } else if line.starts_with('@') {
            let own: Vec<&str> = line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
            let own = own.into_iter().filter(|word| word.starts_with('@'));
            let added = own.clone().filter_map(|tag| -> Option<&str> { tags::counterpart(tag, environment) });
            lines[at] = format!("{}{}", indent(&lines[at]), own.chain(added).collect::<Vec<_>>().join(" "));
        } else if line.starts_with('#') {
            lines[at] = lines[at].replacen("language", "(language)", 1);
        } else if ONLY_GHERKIN.iter().any(|keyword| line.starts_with(keyword)) && !is_in_steps {
            lines[at] = lines[at].replacen(':', " -", 1);
        } else if !line.is_empty() {
            (step, is_in_steps, is_in_examples) = (None, false, line.starts_with("Examples:"));
        }
        if !line.is_empty() && !line.starts_with(['|', '#']) {
            twins = None;
        }
        at += 1;
    }
    Ok(lines.join("\n") + "\n")
}

fn indent(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// Rewrites the doc string that opens on line `first`, and gives its last line.
fn doc_string(lines: &mut [String], step: usize, first: usize) -> Result<usize, Flaw> {
    let opening = lines[first].trim()[QUOTES.len()..].to_owned();
    let closing = (first + 1..lines.len()).find(|&at| lines[at].contains(QUOTES));
    let Some(last) = opening.contains(QUOTES).then_some(first).or(closing) else {
        let (line, column) = (first as u32 + 1, indent(&lines[first]).chars().count() as u32 + 1);
        let help = Some(format!("end it with {QUOTES}"));
        return Err(Flaw { line, column, message: "this doc string is never closed".into(), help });
    };
    let inner = lines[first..=last].iter().skip(1).find(|line| !line.trim().is_empty());
    let margin = inner.map(|line| indent(line).to_owned()).unwrap_or_default();
    if opening.is_empty() && lines[last].trim() == QUOTES {
        // Gherkin takes the margin from the quotes, and Karate from the first line of text.
        lines[first] = format!("{margin}{QUOTES}");
        return Ok(last);
    }
    // Gherkin needs two lines for the quotes alone, so this text moves into the step.
    let below = lines[first..=last].iter().skip(1).map(|line| line.strip_prefix(&margin).unwrap_or(line.trim_start()));
    let whole = std::iter::once(opening.as_str()).chain(below).collect::<Vec<_>>().join("\n");
    let content = whole.rsplit_once(QUOTES).map_or("", |(content, _)| content);
    lines[step] = format!("{} \"\"{}\"\"", lines[step].trim_end(), Json::from(content));
    lines[first..=last].fill(String::new());
    Ok(last)
}

/// A step's own text, and the doc string that was moved into it.
pub fn moved_doc_string(text: &str) -> Option<(&str, String)> {
    let start = text.find(QUOTES).filter(|_| text.ends_with(QUOTES))?;
    Some((&text[..start], serde_json::from_str(text.get(start + 2..text.len() - 2)?).ok()?))
}

/// In Gherkin's spelling: Karate's only escape is `\|`.
fn cells(row: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let mut letters = row.chars().skip(1).peekable();
    while let Some(letter) = letters.next() {
        let Some(cell) = cells.last_mut() else { break };
        match letter {
            '|' => cells.push(String::new()),
            '\\' => cell.extend(['\\', letters.next_if_eq(&'|').unwrap_or('\\')]),
            _ => cell.push(letter),
        }
    }
    cells.pop();
    cells
}

/// The columns such as `age!` whose placeholder `<age>` is in use, each with whether its header is still to come.
fn typed_columns(header: &[String], text: &str) -> Vec<(usize, bool)> {
    let is_used = |cell: &str| cell.trim().strip_suffix('!').is_some_and(|name| text.contains(&format!("<{name}>")));
    header.iter().enumerate().filter(|(_, cell)| is_used(cell)).map(|(column, _)| (column, true)).collect()
}

/// A row, with a twin of each typed column under its bare name.
fn row(cells: &[String], twins: &mut [(usize, bool)]) -> String {
    let twins = twins.iter_mut().filter_map(|(column, is_header)| {
        let cell = cells.get(*column)?.trim();
        Some(if std::mem::take(is_header) { cell.trim_end_matches('!') } else { cell })
    });
    cells.iter().map(String::as_str).chain(twins).fold("|".to_owned(), |row, cell| row + cell + "|")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_doc_string_on_one_line_moves_into_its_step() {
        let rewritten = rewrite("* def a =\n\"\"\"{ b: \"c\" }\"\"\"\n* print a", None).unwrap();
        let lines: Vec<&str> = rewritten.lines().collect();
        assert_eq!(moved_doc_string(lines[0]), Some(("* def a = ", "{ b: \"c\" }".to_owned())));
        assert_eq!(lines[1..], ["", "* print a"]);
    }

    #[test]
    fn a_typed_column_gets_a_twin_only_for_its_placeholder() {
        let rewritten = rewrite("* print <a>\nExamples:\n| a! | b! |\n| 1 | \\d |", None).unwrap();
        assert!(rewritten.ends_with("| a! | b! |a|\n| 1 | \\\\d |1|\n"), "{rewritten}");
    }
}
