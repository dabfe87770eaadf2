//! Reads an option whose value is one of a few names.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownChoice(String);

/// `what` is a noun that takes "a", such as "report format".
pub fn choose<T: Copy>(what: &str, typed: &str, choices: &[(&str, T)]) -> Result<T, UnknownChoice> {
    if let Some((_, choice)) = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(typed)) {
        return Ok(*choice);
    }
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    let hint = stepwell_base::nearest(typed, &names).map(|name| format!("; did you mean \"{name}\"?"));
    Err(UnknownChoice(format!("{typed:?} is not a {what} ({}){}", names.join(", "), hint.unwrap_or_default())))
}
