//! Finds what a mistyped name was meant to be.

/// The candidate closest to `typed`, if one is close enough to be worth suggesting.
pub fn nearest<T: AsRef<str>>(typed: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    // Distance takes quadratic time, and nothing this long is a slip of the finger.
    if typed.len() > 300 {
        return None;
    }
    let typed = typed.to_lowercase();
    let allowed = typed.chars().count().div_ceil(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref().len() <= 600)
        .map(|candidate| (strsim::osa_distance(&typed, &candidate.as_ref().to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_close_name_is_suggested() {
        assert_eq!(nearest("jbos", ["tags", "jobs"]), Some("jobs"));
        assert_eq!(nearest("colour", ["tags", "jobs"]), None);
    }
}
