//! JSON paths, in the standard reading and the classic one.

use serde_json::{Value as Json, json};
use stepwell_base::Value;
use stepwell_capabilities::query::{classic_json_path, json_path, json_places};

use super::caller;
use crate::{Inputs, JSON, Property, text};

pub const PATHS: Property = Property::new(
    "a JSON path finds parts of the document",
    paths,
    Inputs::texts(
        &[
            "$.items[?(@.price < 10 && @.name =~ /t.a/i || !(@.tags))].name",
            "$..tags[-1:0:-1]",
            "items[0]['name',\"price\"]",
            "$.items[?length(@.name) in [3, 'a']].price.sum(1, $.n)",
            "$.items[*].tags.index(-1)",
        ],
        "$~@~.~..~*~[~]~[?(~)]~(~)~,~:~==~ nin ~ size ~!~&&~/~.length()~match(~count(~[-9223372036854775808]",
    ),
)
.cases(2000);
pub const NAMES: Property = Property::new("a JSON path can name any member and any string", names, JSON).cases(300);

fn paths(bytes: &[u8]) -> bool {
    let whole = json!({ "items": [{ "name": "tea", "price": 7.5, "tags": ["a", "b"] }, { "price": 12 }], "n": 1 });
    let (path, document) = (text(bytes), Value::json(whole.clone()));
    let Ok(found) = json_path(&caller(), &document, &path) else { return false };
    assert!(!found.definite || found.matches.len() <= 1);
    assert_eq!(found.absence.is_some(), found.matches.is_empty());
    if let Ok(Some(classic)) = classic_json_path(&caller(), &document, &path) {
        serde_json::from_str::<Json>(&classic).unwrap();
    }
    if let Ok(places) = json_places(&caller(), &document, &path) {
        let placed = Vec::from_iter(places.iter().map(|pointer| whole.pointer(pointer).unwrap().to_string()));
        // The two readings differ in their filters.
        assert!(path.contains('?') || found.matches.iter().all(|one| placed.contains(one)), "{placed:?}");
    }
    true
}

fn names(bytes: &[u8]) -> bool {
    let name = text(bytes);
    let document = Value::json(json!({ &name: 1, format!("{name}+"): [name, 2] }));
    let (quoted, other) = (Json::from(&*name), Json::from(format!("{name}+")));
    let find = |path: String| json_path(&caller(), &document, &path).unwrap().matches;
    assert_eq!(find(format!("$[{quoted}]")), ["1"]);
    assert_eq!(find(format!("$..[{quoted}]")), ["1"]);
    assert_eq!(find(format!("$[{other}][?@ == {quoted}]")), [quoted.to_string()]);
    true
}
