"""Turns a matched step into the arguments that its function's annotations ask for."""

import inspect
import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from stepwell_wit.exports import guest

from ._failure import Failure
from ._invocation import DocString, InnerStep, Invocation, Table

_NOT_FROM_PATTERN = (DocString, Table, Invocation)
_TYPES_OF_PARAMETERS: dict[str, Any] = {
    **dict.fromkeys(["int", "long", "short", "byte", "biginteger"], int),
    **dict.fromkeys(["float", "double"], float),
    "bigdecimal": Decimal,
    "step": InnerStep,
}
_WANTED: dict[Any, str] = {int: "a whole number", float: "a number", Decimal: "a number"}


@dataclass(frozen=True)
class _Argument:
    parameter: inspect.Parameter
    type: Any
    is_optional: bool


class Signature:
    """The arguments of a step's function, for one of its patterns."""

    def __init__(self, function: Callable[..., object], expression: str | None) -> None:
        self.name = function.__name__
        self.arguments: list[_Argument] = []
        hints = get_type_hints(function)
        unused = re.findall(r"\{(\w*)\}", re.sub(r"\\.", "", expression or ""))
        for parameter in inspect.signature(function).parameters.values():
            if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                raise TypeError(f"{self.name} must name each of its arguments, but takes {parameter}")
            kind, is_optional = _without_none(hints.get(parameter.name, Any))
            is_optional |= parameter.default is not parameter.empty
            if kind not in _NOT_FROM_PATTERN:
                if expression is not None and not unused and not is_optional:
                    raise TypeError(f'"{expression}" has no parameter for the argument {parameter.name} of {self.name}')
                implied = _TYPES_OF_PARAMETERS.get(unused.pop(0) if unused else "", str)
                kind = implied if kind is Any else kind
                if get_origin(kind) not in (None, Literal) or kind in (list, tuple, set, dict):
                    raise TypeError(f"the argument {parameter.name} of {self.name} cannot be read from a text")
            self.arguments.append(_Argument(parameter, kind, is_optional))
        if unused:
            raise TypeError(f'{self.name} has no argument for {{{unused[0]}}} in "{expression}"')

    def need(self, kind: type) -> guest.Need:
        optional = [argument.is_optional for argument in self.arguments if argument.type is kind]
        return guest.Need.NO if not optional else guest.Need.OPTIONAL if all(optional) else guest.Need.REQUIRED

    def call(self, function: Callable[..., object], step: guest.Invocation) -> object:
        texts, inner_steps = iter(step.arguments), itertools.count()
        positional, named = [], {}
        for argument in self.arguments:
            parameter = argument.parameter
            value = _take(argument.type, step, texts, inner_steps)
            if value is None and not argument.is_optional:
                raise Failure(
                    f"the step gave nothing for the argument {parameter.name} of {self.name}",
                    help="the pack must give it a default, or add `| None` to its type",
                )
            if value is None and parameter.default is not parameter.empty:
                value = parameter.default
            if parameter.kind is parameter.KEYWORD_ONLY:
                named[parameter.name] = value
            else:
                positional.append(value)
        # A parameter that nothing reads could be the "not" of an assertion.
        for text in texts:
            if text is not None:
                raise Failure(
                    f'{self.name} has no argument for "{text}"',
                    help="the pack must add an argument, or make the group non-capturing",
                )
        return function(*positional, **named)


def _without_none(hint: Any) -> tuple[Any, bool]:
    others = [kind for kind in get_args(hint) if kind is not NoneType]
    return (others[0], True) if get_origin(hint) in (Union, UnionType) and len(others) == 1 else (hint, False)


def _take(kind: Any, step: guest.Invocation, texts: Iterator[str | None], inner_steps: Iterator[int]) -> object:
    if kind is Table:
        return None if step.table is None else Table(step.table)
    if kind is DocString:
        return step.doc_string and DocString(step.doc_string.content, step.doc_string.media_type)
    if kind is Invocation:
        return Invocation(step.keyword.strip(), step.text, dict(step.annotations), step.file, step.line)
    text = next(texts, None)
    if kind is InnerStep:
        index = next(inner_steps)
        return None if text is None else InnerStep(text, index)
    return None if text is None else _parse(kind, text)


def _parse(kind: Any, text: str) -> object:
    if kind is bool or get_origin(kind) is Literal:
        choices = {"true": True, "false": False} if kind is bool else {str(one): one for one in get_args(kind)}
        if text not in choices:
            raise Failure(f'cannot use "{text}" as {" or ".join(choices)}')
        return choices[text]
    try:
        return text.encode() if kind is bytes else kind(text)
    except (ValueError, ArithmeticError) as error:
        wanted = _WANTED.get(kind)
        raise Failure(f'cannot use "{text}" as {wanted}' if wanted else f'cannot use "{text}": {error}') from None
