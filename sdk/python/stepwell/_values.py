"""Conversions between Python's values and those that variables hold."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from stepwell_wit.imports import types

from ._failure import Failure


@dataclass(frozen=True)
class Json:
    """JSON text that is passed on exactly as written."""

    text: str


@dataclass(frozen=True)
class Variable:
    """The value of a variable, which stays in the host however large it is."""

    name: str


Value: TypeAlias = "str | bytes | int | float | Decimal | Json | Sequence[Value] | Mapping[str, Value] | None"
Source: TypeAlias = "Value | Variable"
Scope: TypeAlias = Literal["scenario", "feature", "run"]
Pairs: TypeAlias = Mapping[str, str] | Iterable[tuple[str, str]]


def to_json(value: Value) -> str:
    """Unlike `json.dumps`, keeps every digit of a `Decimal`."""
    if isinstance(value, Json):
        return value.text
    if isinstance(value, Decimal) and value.is_finite():
        return str(value)
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{to_json(str(name))}:{to_json(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(to_json, value)) + "]"
    try:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError):
        raise Failure(f"cannot write {value!r} as JSON") from None


def to_value(value: Value) -> types.Value:
    if isinstance(value, str):
        return types.Value_Text(value)
    if isinstance(value, bytes | bytearray):
        return types.Value_Bytes(bytes(value))
    return types.Value_Json(to_json(value))


def from_value(value: types.Value) -> Any:
    return json.loads(value.value) if isinstance(value, types.Value_Json) else value.value


def to_source(source: Source) -> types.Source:
    return types.Source_Variable(source.name) if isinstance(source, Variable) else types.Source_Value(to_value(source))


def to_scope(scope: Scope) -> types.Scope:
    if scope.upper() not in types.Scope.__members__:
        raise Failure(f'there is no scope "{scope}"', help='use "scenario", "feature" or "run"')
    return types.Scope[scope.upper()]


def to_pairs(pairs: Pairs) -> list[tuple[str, str]]:
    items = pairs.items() if isinstance(pairs, Mapping) else pairs
    return [(str(name), str(value)) for name, value in items]
