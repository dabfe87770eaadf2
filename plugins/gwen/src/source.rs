//! Where Gwen reads a file otherwise than standard Gherkin does.

/// The text with `\n` in a table cell kept as those two characters, and blank doc strings removed.
pub fn standard(text: &str) -> Option<String> {
    let mut lines: Vec<String> = text.split('\n').map(String::from).collect();
    let mut open = None;
    for (index, line) in text.split('\n').map(str::trim).enumerate() {
        match open {
            Some((start, fence)) if line == fence => {
                if lines[start + 1..index].iter().all(|line: &String| line.trim().is_empty()) {
                    lines[start..=index].fill(String::new());
                }
                open = None;
            }
            Some(_) => {}
            None if line.starts_with('|') => {
                let between = lines[index].split(r"\\").map(|part| part.replace(r"\n", r"\\n"));
                lines[index] = between.collect::<Vec<_>>().join(r"\\");
            }
            None => {
                open = ["\"\"\"", "```"].into_iter().find(|fence| line.starts_with(fence)).map(|fence| (index, fence))
            }
        }
    }
    Some(lines.join("\n")).filter(|standard| standard != text)
}
