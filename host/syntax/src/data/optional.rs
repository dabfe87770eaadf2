//! Takes out of a HOCON file each `${?name}` that has no value. The library would let it erase an earlier value of its
//! key, and leave null in an array.

use hocon_rs::raw::field::ObjectField;
use hocon_rs::raw::raw_object::RawObject;
use hocon_rs::raw::raw_string::RawString;
use hocon_rs::raw::raw_value::RawValue;

/// `given` are the names that have a value from outside.
pub(super) fn drop_missing(root: &mut RawObject, given: &[RawString]) {
    let whole = root.clone();
    let is_missing = |value: &RawValue| {
        let RawValue::Substitution(substitution) = value else { return false };
        let path = substitution.path.as_path();
        substitution.optional && !may_define(&whole, &path) && !given.iter().any(|it| it.as_path().starts_with(&path))
    };
    prune(root, true, &is_missing);
}

fn may_define(object: &RawObject, path: &[&str]) -> bool {
    object.iter().any(|field| match field {
        ObjectField::Inclusion { inclusion, .. } => inclusion.val.as_ref().is_some_and(|it| may_define(it, path)),
        ObjectField::KeyValue { key, value, .. } => match (path.strip_prefix(&*key.as_path()), value) {
            (None | Some([]), _) => key.as_path().starts_with(path),
            (Some(rest), RawValue::Object(inner)) => may_define(inner, rest),
            (_, value) => matches!(value, RawValue::Substitution(_) | RawValue::Concat(_) | RawValue::Array(_)),
        },
        ObjectField::NewlineComment(_) => false,
    })
}

/// A file that is included further down may name its own keys without their whole path, so it is left alone.
fn prune(object: &mut RawObject, is_root: bool, is_missing: &dyn Fn(&RawValue) -> bool) {
    object.retain(|field| !matches!(field, ObjectField::KeyValue { value, .. } if is_missing(value)));
    for field in object.iter_mut() {
        match field {
            ObjectField::KeyValue { value, .. } => prune_within(value, is_missing),
            ObjectField::Inclusion { inclusion, .. } if is_root => {
                inclusion.val.iter_mut().for_each(|included| prune(included, true, is_missing));
            }
            _ => {}
        }
    }
}

fn prune_within(value: &mut RawValue, is_missing: &dyn Fn(&RawValue) -> bool) {
    match value {
        RawValue::Object(object) => prune(object, false, is_missing),
        RawValue::Array(items) => {
            items.retain(|item| !is_missing(item));
            items.iter_mut().for_each(|item| prune_within(item, is_missing));
        }
        _ => {}
    }
}
