"""The exports that answer the host from the pack's declaration."""

import inspect
import sys
from collections.abc import Callable
from typing import TypeVar

from componentize_py_types import Err
from stepwell_wit import exports
from stepwell_wit.exports import guest
from stepwell_wit.imports import types

from ._failure import AssertionFailure, Failure, to_host
from ._pack import Pack, packs
from ._values import Value, from_value, to_value

_T = TypeVar("_T")


def declared() -> Pack:
    if len(packs) != 1:
        raise RuntimeError(f"pack.py must create one stepwell.Pack, but it creates {len(packs)}")
    return packs[0]


class Guest(exports.Guest):
    def describe(self) -> guest.Manifest:
        return declared()._manifest

    def run(self, invocation: guest.Invocation) -> None:
        step = declared()._steps[invocation.step]
        _answer(lambda: _judge(step.signature.call(step.function, invocation)))

    def call(self, function: str, argument: types.Value) -> types.Value | None:
        return _answer(lambda: None if (value := _call(function, argument)) is None else to_value(value))

    def notify(self, moment: guest.Moment) -> None:
        for listener in (listener for heard, listener in declared()._listeners if heard == moment):
            _answer(listener)


def _judge(returned: object) -> None:
    if returned is False:
        raise AssertionFailure("the step's function returned False")
    if inspect.isawaitable(returned) or inspect.isgenerator(returned):
        raise Failure("the step's function returned work that is not done", help="write it without `async` or `yield`")


def _call(function: str, argument: types.Value) -> Value:
    pack = declared()
    if function == "resolve" and pack._resolvers and isinstance(argument, types.Value_Text):
        name = argument.value
        values = (resolve(name) for prefix, resolve in pack._resolvers if name.startswith(prefix))
        return next((value for value in values if value is not None), None)
    if function not in pack._functions:
        raise Failure(
            f'the pack "{pack._manifest.name}" has no function "{function}"', help="declare it with @pack.function"
        )
    return pack._functions[function](from_value(argument))


def _answer(work: Callable[[], _T]) -> _T:
    try:
        return work()
    except BaseException as error:  # noqa: BLE001 - whatever escapes would trap, and lose its message
        raise Err(to_host(error)) from None
    finally:
        # What stays in a buffer would be logged under a later step, or never.
        sys.stdout.flush()
        sys.stderr.flush()
