"""How a step says that it did not pass, and how exceptions cross to and from the host."""

import linecache
import traceback
from collections.abc import Callable, Iterable
from typing import ParamSpec, TypeVar

from componentize_py_types import Err
from stepwell_wit.imports import types

_P = ParamSpec("_P")
_T = TypeVar("_T")
_FRAMES_SHOWN = 8


class Failure(Exception):
    """The step could not do its work. A message is one line, in lower case."""

    _kind = types.FailureKind.ERROR

    def __init__(
        self,
        message: str,
        *,
        expected: str | None = None,
        actual: str | None = None,
        notes: Iterable[str] = (),
        help: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.expected = expected
        self.actual = actual
        self.notes = list(notes)
        self.help = help


class AssertionFailure(Failure, AssertionError):
    """The system under test is not as expected."""

    _kind = types.FailureKind.ASSERTION


class Denied(Failure):
    """A capability was used without a grant."""

    _kind = types.FailureKind.DENIED


class Pending(Failure):
    """The step is not written yet."""

    _kind = types.FailureKind.PENDING


def expect_equal(what: str, actual: object, expected: object) -> None:
    """Fails with both values unless they are equal. `what` names the thing checked, such as "the status"."""
    if actual != expected:
        raise mismatch(f"{what} differs", actual, expected)


def mismatch(message: str, actual: object, expected: object) -> AssertionFailure:
    """Two texts are shown as they are, and anything else so that "2" and 2 look different."""
    if isinstance(actual, str) and isinstance(expected, str):
        return AssertionFailure(message, expected=expected, actual=actual)
    return AssertionFailure(message, expected=repr(expected), actual=repr(actual))


def ask(function: Callable[_P, _T], *arguments: _P.args, **named: _P.kwargs) -> _T:
    """Calls the host, and raises its failure as a `Failure`."""
    try:
        return function(*arguments, **named)
    except Err as error:
        raise from_host(error.value) from None


def from_host(given: types.Failure) -> Failure:
    kind = next(kind for kind in (Failure, AssertionFailure, Denied, Pending) if kind._kind == given.kind)
    return kind(given.message, expected=given.expected, actual=given.actual, notes=given.notes, help=given.help)


def to_host(error: BaseException) -> types.Failure:
    failure = error if isinstance(error, Failure) else _translate(error)
    expected, actual, advice = (
        None if text is None else _printable(text) for text in (failure.expected, failure.actual, failure.help)
    )
    notes = [_printable(note) for note in failure.notes]
    return types.Failure(failure._kind, _printable(failure.message), expected, actual, notes, advice)


def _translate(error: BaseException) -> Failure:
    if isinstance(error, Err) and isinstance(error.value, types.Failure):
        return from_host(error.value)
    message, *more = str(error).splitlines() or [""]
    notes = [*more, *_places(error)]
    if isinstance(error, AssertionError):
        return AssertionFailure(message or "an assertion failed", notes=notes)
    if isinstance(error, NotImplementedError):
        return Pending(message or "the step is not written yet", notes=notes)
    advice = None
    if isinstance(error, ModuleNotFoundError):
        advice = "import it at the top of a file: a pack holds only the modules that are loaded while it is built"
    name = type(error).__name__
    return Failure(f"{name}: {message}" if message else name, notes=notes, help=advice)


def _places(error: BaseException) -> list[str]:
    """The frames outside the SDK, innermost first."""
    places = []
    for frame, line in traceback.walk_tb(error.__traceback__):
        if frame.f_globals.get("__package__") != __package__:
            code = frame.f_code
            source = linecache.getline(code.co_filename, line).strip()
            places.append(f"at {code.co_filename}:{line} in {code.co_name}" + (f": {source}" if source else ""))
    return places[::-1][:_FRAMES_SHOWN]


def _printable(text: object) -> str:
    """Anything but well-formed text would trap on its way to the host, and hide the failure."""
    return str(text).encode(errors="backslashreplace").decode()
