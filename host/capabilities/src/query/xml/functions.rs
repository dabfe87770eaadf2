//! The functions that a prepared XPath calls.

use sxd_xpath::context::Evaluation;
use sxd_xpath::function::{Args, Error, Function};
use sxd_xpath::{Context, Value};

use crate::query::watch::checkpoint;

/// `compare(operator, left, right)`. In XPath a comparison with a node-set holds if it holds for some
/// node. The library tries only the first node, and takes `!=` for the opposite of `=`.
pub(super) const COMPARE: &str = "stepwell-compare";

/// `unprefixed(name)`: whether the context node is an element that is written as `name`.
pub(super) const UNPREFIXED: &str = "stepwell-unprefixed";

/// `checkpoint()`, which is true, and lets an evaluation that is late be ended.
pub(super) const CHECKPOINT: &str = "stepwell-checkpoint";

pub(super) fn register(context: &mut Context<'_>) {
    context.set_function(COMPARE, Compare);
    context.set_function(UNPREFIXED, Unprefixed);
    context.set_function(CHECKPOINT, Checkpoint);
}

struct Checkpoint;

impl Function for Checkpoint {
    fn evaluate<'d>(&self, _: &Evaluation<'_, 'd>, _: Vec<Value<'d>>) -> Result<Value<'d>, Error> {
        checkpoint();
        Ok(Value::Boolean(true))
    }
}

struct Compare;

impl Function for Compare {
    fn evaluate<'d>(&self, _: &Evaluation<'_, 'd>, arguments: Vec<Value<'d>>) -> Result<Value<'d>, Error> {
        let [operator, left, right] = arguments.as_slice() else {
            return Err(Error::Other("a comparison needs a value on each side".to_owned()));
        };
        let (operator, lefts, rights) = (operator.string(), members(left, right), members(right, left));
        Ok(Value::Boolean(lefts.iter().any(|left| rights.iter().any(|right| holds(left, &operator, right)))))
    }
}

/// What stands for `value` when it is compared with `other`.
fn members<'d>(value: &Value<'d>, other: &Value<'d>) -> Vec<Value<'d>> {
    match (value, other) {
        (Value::Nodeset(_), Value::Boolean(_)) => vec![Value::Boolean(value.boolean())],
        (Value::Nodeset(nodes), _) => nodes.iter().map(|node| Value::String(node.string_value())).collect(),
        _ => vec![value.clone()],
    }
}

fn holds(left: &Value<'_>, operator: &str, right: &Value<'_>) -> bool {
    match (operator, left, right) {
        ("<", ..) => left.number() < right.number(),
        ("<=", ..) => left.number() <= right.number(),
        (">", ..) => left.number() > right.number(),
        (">=", ..) => left.number() >= right.number(),
        (_, Value::Boolean(_), _) | (_, _, Value::Boolean(_)) => left.boolean() != right.boolean(),
        (_, Value::String(left), Value::String(right)) => left != right,
        _ => left.number() != right.number(),
    }
}

struct Unprefixed;

impl Function for Unprefixed {
    fn evaluate<'d>(&self, context: &Evaluation<'_, 'd>, arguments: Vec<Value<'d>>) -> Result<Value<'d>, Error> {
        let name = Args(arguments).pop_string()?;
        let element = context.node.element().filter(|element| element.preferred_prefix().is_none());
        Ok(Value::Boolean(element.is_some_and(|element| element.name().local_part() == name)))
    }
}
