//! Looks for a file in several places, such as those that stand for Java's classpath.

use stepwell_sdk::files::CLASSPATH;
use stepwell_sdk::prelude::*;

/// Where a resource may be, the strongest place first.
pub fn places(resource: &str) -> [String; CLASSPATH.len()] {
    let name = resource.trim_start_matches('/');
    CLASSPATH.map(|root| if root.is_empty() { name.to_owned() } else { format!("{root}/{name}") })
}

/// The first path at which there is a file or a folder.
pub fn first_existing(paths: impl IntoIterator<Item = String>) -> Result<Option<String>> {
    for path in paths {
        if files::inspect(&path)?.is_some() {
            return Ok(Some(path));
        }
    }
    Ok(None)
}
