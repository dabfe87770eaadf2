//! JSON paths in the extended dialect of jsonpath-ng, which gives standard notation other meanings.

mod parse;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use serde_json::Value as Json;
use stepwell_exchange::scanner::{order, relates};
use stepwell_sdk::prelude::*;

use crate::python;
use crate::substitution::arithmetic;

type Path = Vec<Segment>;

enum Segment {
    Root,
    Parent,
    /// `*` stands for all.
    Fields(Vec<String>),
    Indexes(Vec<i64>),
    /// `[*]`, or `[start:end:step]`.
    Slice([Option<i64>; 3]),
    /// Here and everywhere below.
    Descent,
    Union(Vec<Path>),
    Filter(Vec<Test>),
    /// By these paths, each with whether it is descending.
    Sort(Vec<(Path, bool)>),
    Length,
    Keys,
    Literal(Json),
    Arithmetic(Path, &'static str, Path),
}

struct Test {
    path: Path,
    /// Without one, the path must find something.
    relation: Option<(&'static str, Json)>,
}

struct Found<'a> {
    value: Cow<'a, Json>,
    parent: Option<Rc<Found<'a>>>,
}

pub fn select(document: &Json, path: &str) -> Result<Vec<Json>> {
    let path = parse::path(path).map_err(|failure| failure.context(format_args!("\"{path}\" is not a JSON path")))?;
    let found = follow(&path, &Rc::new(Found { value: Cow::Borrowed(document), parent: None }))?;
    Ok(found.iter().map(|found| Json::clone(&found.value)).collect())
}

fn follow<'a>(path: &[Segment], start: &Rc<Found<'a>>) -> Result<Vec<Rc<Found<'a>>>> {
    path.iter().try_fold(vec![start.clone()], |from, segment| {
        Ok(from.iter().map(|here| step(segment, here)).collect::<Result<Vec<_>>>()?.concat())
    })
}

fn step<'a>(segment: &Segment, here: &Rc<Found<'a>>) -> Result<Vec<Rc<Found<'a>>>> {
    let made = |value: Json| Rc::new(Found { value: Cow::Owned(value), parent: Some(here.clone()) });
    Ok(match (segment, &*here.value) {
        (Segment::Root, _) => {
            Vec::from_iter(std::iter::successors(Some(here), |it| it.parent.as_ref()).last().cloned())
        }
        (Segment::Parent, _) => Vec::from_iter(here.parent.clone()),
        (Segment::Fields(names), Json::Object(_)) if names.iter().any(|name| name == "*") => parts(here, children),
        (Segment::Fields(names), _) => parts(here, |it| names.iter().filter_map(|name| it.get(name)).collect()),
        (Segment::Indexes(indexes), Json::Array(items)) => {
            let place =
                |index: &i64| usize::try_from(if *index < 0 { index + items.len() as i64 } else { *index }).ok();
            parts(here, |it| indexes.iter().filter_map(|index| it.get(place(index)?)).collect())
        }
        (Segment::Slice(bounds), Json::Array(items)) => {
            parts(here, |it| slice(*bounds, items.len()).filter_map(|index| it.get(index)).collect())
        }
        (Segment::Slice(bounds), value) if !value.is_null() => slice(*bounds, 1).map(|_| here.clone()).collect(),
        (Segment::Descent, _) => {
            let below = parts(here, children).iter().map(|child| step(segment, child)).collect::<Result<Vec<_>>>()?;
            [vec![here.clone()], below.concat()].concat()
        }
        (Segment::Union(paths), _) => paths.iter().map(|path| follow(path, here)).collect::<Result<Vec<_>>>()?.concat(),
        (Segment::Filter(tests), _) => {
            let mut kept = Vec::new();
            for child in parts(here, children) {
                let holds =
                    tests.iter().try_fold(true, |holds, test| Ok::<_, Failure>(holds && passes(test, &child)?))?;
                kept.extend(holds.then_some(child));
            }
            kept
        }
        (Segment::Sort(keys), Json::Array(_)) => vec![made(sorted(keys, here)?)],
        (Segment::Length, Json::String(text)) => vec![made(text.chars().count().into())],
        (Segment::Length, whole @ (Json::Array(_) | Json::Object(_))) => vec![made(children(whole).len().into())],
        (Segment::Keys, Json::Object(members)) => members.keys().map(|key| made(key.as_str().into())).collect(),
        (Segment::Literal(value), _) => vec![made(value.clone())],
        (Segment::Arithmetic(left, operator, right), _) => {
            let pairs = follow(left, here)?.into_iter().zip(follow(right, here)?);
            pairs
                .map(|(left, right)| calculate(&left.value, operator, &right.value).map(made))
                .collect::<Result<_>>()?
        }
        _ => Vec::new(),
    })
}

/// What `pick` takes from a value, borrowed from the document where the value is.
fn parts<'a>(whole: &Rc<Found<'a>>, pick: impl Fn(&Json) -> Vec<&Json>) -> Vec<Rc<Found<'a>>> {
    let values: Vec<Cow<'a, Json>> = match &whole.value {
        Cow::Borrowed(value) => pick(value).into_iter().map(Cow::Borrowed).collect(),
        Cow::Owned(value) => pick(value).into_iter().cloned().map(Cow::Owned).collect(),
    };
    values.into_iter().map(|value| Rc::new(Found { value, parent: Some(whole.clone()) })).collect()
}

fn children(value: &Json) -> Vec<&Json> {
    value.as_array().into_iter().flatten().chain(value.as_object().into_iter().flat_map(|it| it.values())).collect()
}

/// The indexes of a Python slice.
fn slice([start, end, step]: [Option<i64>; 3], length: usize) -> impl Iterator<Item = usize> {
    let (length, step) = (length as i64, step.unwrap_or(1));
    let (low, high) = if step < 0 { (-1, length - 1) } else { (0, length) };
    let place =
        |given: Option<i64>, usual| given.map_or(usual, |at| (if at < 0 { at + length } else { at }).clamp(low, high));
    let (start, end) =
        if step < 0 { (place(start, high), place(end, low)) } else { (place(start, low), place(end, high)) };
    let indexes = std::iter::successors(Some(start), move |at| at.checked_add(step));
    indexes.take_while(move |at| (end - at).signum() * step.signum() > 0).map(|at| at as usize)
}

fn passes(test: &Test, item: &Rc<Found<'_>>) -> Result<bool> {
    let found = follow(&test.path, item)?;
    let Some((relation, wanted)) = &test.relation else { return Ok(!found.is_empty()) };
    for found in found {
        let holds = match (*relation, &*found.value) {
            ("=~", Json::String(text)) => !query::regex_find(text, &python::text(wanted), 1)?.is_empty(),
            ("=~", _) => false,
            // Compared with an integer, a text that spells one counts as that.
            (_, Json::String(text)) if wanted.is_i64() => {
                relates(relation, text.trim().parse::<i64>().ok().and_then(|number| order(&number.into(), wanted)))
            }
            (_, value) => relates(relation, order(value, wanted)),
        };
        if holds {
            return Ok(true);
        }
    }
    Ok(false)
}

fn sorted(keys: &[(Path, bool)], list: &Rc<Found<'_>>) -> Result<Json> {
    let mut items = parts(list, children);
    for (path, is_descending) in keys.iter().rev() {
        let keyed = items.into_iter().map(|item| Ok((follow(path, &item)?.pop(), item)));
        let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
        let compare = |a: &Option<Rc<Found>>, b: &Option<Rc<Found>>| order(&a.as_ref()?.value, &b.as_ref()?.value);
        if keyed.windows(2).any(|pair| compare(&pair[0].0, &pair[1].0).is_none()) {
            return Err(Failure::assertion("the items cannot be sorted: their keys are missing or of different types"));
        }
        keyed.sort_by(|(a, _), (b, _)| {
            (if *is_descending { compare(b, a) } else { compare(a, b) }).unwrap_or(Ordering::Equal)
        });
        items = keyed.into_iter().map(|(_, item)| item).collect();
    }
    Ok(items.iter().map(|item| Json::clone(&item.value)).collect())
}

fn calculate(left: &Json, operator: &str, right: &Json) -> Result<Json> {
    let result = match (left, operator, right) {
        (Json::String(left), "+", Json::String(right)) => return Ok(format!("{left}{right}").into()),
        (Json::Number(left), _, Json::Number(right)) => arithmetic::evaluate(&format!("({left}){operator}({right})"))?,
        _ => fail!("cannot calculate {left} {operator} {right}"),
    };
    Ok(if let arithmetic::Scalar::Float(float) = result { float.into() } else { result.to_string().parse()? })
}
