//! Reads the `[packs.NAME]` tables: where a pack is, and what it may do.

use stepwell_base::grants::Capability;
use stepwell_base::{Failure, nearest};
use stepwell_runner::events::Problem;
use stepwell_sandbox::PackEntry;

use super::node::Node;
use crate::library::bundled_names;

const KEYS: &[&str] = &["path", "source", "sha256", "allow", "memory-mib"];

pub fn entry(table: &Node<'_>) -> Result<PackEntry, Problem> {
    let mut entry = PackEntry::default();
    let is_bundled = bundled_names().any(|name| name == table.key);
    for node in table.table()? {
        match node.key {
            "path" | "source" | "sha256" if is_bundled => {
                return Err(node.complain(Failure::error(format!(
                    "\"{}\" is a bundled pack, so it has no {}",
                    table.key, node.key
                ))));
            }
            "path" => entry.path = Some(node.parse(|text| Ok(text.into()))?),
            "source" => entry.source = Some(node.parse(|text| Ok(text.into()))?),
            "sha256" => entry.sha256 = Some(node.parse(sha256)?),
            "allow" => entry.allow = node.table()?.map(|grant| allowance(&grant)).collect::<Result<_, _>>()?,
            "memory-mib" => {
                let parse = |text: &str| text.parse().map_err(|_| "`memory-mib` must be a whole number".to_owned());
                entry.memory_mib = Some(node.parse(parse)?);
            }
            _ => return Err(node.unknown_key(KEYS)),
        }
    }
    if entry.path.is_none() && (entry.source.is_some() || entry.sha256.is_some()) {
        let lost = Failure::error(format!("the pack \"{}\" has no `path`", table.key));
        return Err(table.complain(lost.help("remove this table, and let `stepwell pack add` write it")));
    }
    // A mistyped name would leave a bundled pack with the grants that the project meant to narrow.
    let meant = nearest(table.key, bundled_names()).filter(|_| !is_bundled && entry.path.is_none());
    match meant {
        Some(meant) => Err(table.complain(
            Failure::error(format!("there is no pack called \"{}\"", table.key))
                .help(format!("did you mean \"{meant}\"? A pack of your own needs a `path`")),
        )),
        None => Ok(entry),
    }
}

pub fn sha256(text: &str) -> Result<String, String> {
    let is_digest = text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    is_digest.then(|| text.to_ascii_lowercase()).ok_or_else(|| "a SHA-256 is 64 hexadecimal digits".to_owned())
}

fn allowance(grant: &Node<'_>) -> Result<(Capability, Vec<String>), Problem> {
    let capability =
        Capability::named(grant.key).ok_or_else(|| grant.unknown_key(&Capability::ALL.map(Capability::name)))?;
    let targets = match capability.is_switch() {
        true => grant.boolean()?.then(|| "*".to_owned()).into_iter().collect(),
        false => grant.strings()?,
    };
    Ok((capability, targets))
}
