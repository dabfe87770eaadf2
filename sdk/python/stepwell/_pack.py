"""The declaration of a pack and of its steps."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from stepwell_wit.exports import guest

from ._arguments import Signature
from ._invocation import DocString, Table
from ._values import Value
from .settings import Setting

_Step = TypeVar("_Step", bound=Callable[..., object])
_Function = TypeVar("_Function", bound=Callable[[Any], Value])
_Listener = TypeVar("_Listener", bound=Callable[[], object])

packs: list["Pack"] = []


@dataclass(frozen=True)
class Step:
    declaration: guest.Step
    function: Callable[..., object]
    signature: Signature


class Pack:
    """A set of steps. Create one in `pack.py`, or in a module that it imports."""

    def __init__(
        self,
        name: str,
        *,
        version: str = "0.1.0",
        summary: str = "",
        requires: Sequence[str] = (),
        requests: Mapping[str, str | Sequence[str]] | None = None,
        annotations: Sequence[str] = (),
        stateless: bool = False,
        own_substitution: bool = False,
    ) -> None:
        """
        Args:
            requires: Packs that become active with this one.
            requests: The targets to ask the project for, by capability, such as `{"net": "localhost:*"}`.
            annotations: The annotations that its steps understand, without their `@`.
            stateless: No global changes in a step, so one instance may serve many scenarios.
            own_substitution: The pack replaces `${name}` in its steps itself, or not at all.
        """
        self._manifest = guest.Manifest(
            name=name,
            version=version,
            summary=summary,
            requires=_listed(requires),
            requests=[guest.Request(key, one) for key, targets in (requests or {}).items() for one in _listed(targets)],
            settings=[],
            steps=[],
            moments=[],
            resolves=[],
            stateless=stateless,
            own_substitution=own_substitution,
            annotations=_listed(annotations),
        )
        self._steps: list[Step] = []
        self._functions: dict[str, Callable[[Any], Value]] = {}
        self._resolvers: list[tuple[str, Callable[[str], Value]]] = []
        self._listeners: list[tuple[guest.Moment, Callable[[], object]]] = []
        packs.append(self)

    def context(
        self, pattern: str | re.Pattern[str], *, example: str, fallback: bool = False
    ) -> Callable[[_Step], _Step]:
        """Declares a step that prepares something. It takes what `action` takes."""
        return self._step(guest.Role.CONTEXT, pattern, example, fallback)

    def action(
        self, pattern: str | re.Pattern[str], *, example: str, fallback: bool = False
    ) -> Callable[[_Step], _Step]:
        """Declares a step that does something. The first paragraph of the function's docstring is its summary.

        Args:
            pattern: A Cucumber Expression, or a compiled regular expression that covers the whole step.
            example: A step that matches. Further lines hold its doc string or table.
            fallback: Tried only when no ordinary step matches.
        """
        return self._step(guest.Role.ACTION, pattern, example, fallback)

    def assertion(
        self, pattern: str | re.Pattern[str], *, example: str, fallback: bool = False
    ) -> Callable[[_Step], _Step]:
        """Declares a step that checks something. It takes what `action` takes."""
        return self._step(guest.Role.ASSERTION, pattern, example, fallback)

    def setting(self, name: str, summary: str, *, default: str | None = None) -> Setting:
        """Declares a setting, whose name starts with the pack's name and a dot."""
        self._manifest.settings.append(guest.Setting(name, summary, default))
        return Setting(name)

    def function(self, function: _Function) -> _Function:
        """Offers a function of one value under its own name, to lazy variables and scripts."""
        self._functions[function.__name__] = _immediate(function)
        return function

    def resolver(self, prefix: str) -> Callable[[_Function], _Function]:
        """Computes the variables whose names start so. The function gets a name, and returns `None` if unknown."""

        def declare(function: _Function) -> _Function:
            self._manifest.resolves.append(prefix)
            self._resolvers.append((prefix, _immediate(function)))
            return function

        return declare

    def scenario_start(self, function: _Listener) -> _Listener:
        """Calls a function before each scenario."""
        return self._listen(guest.Moment.SCENARIO_START, function)

    def scenario_end(self, function: _Listener) -> _Listener:
        """Calls a function after each scenario, whatever its outcome."""
        return self._listen(guest.Moment.SCENARIO_END, function)

    def feature_end(self, function: _Listener) -> _Listener:
        """Calls a function after each feature, whatever its outcome."""
        return self._listen(guest.Moment.FEATURE_END, function)

    def _listen(self, moment: guest.Moment, function: _Listener) -> _Listener:
        if moment not in self._manifest.moments:
            self._manifest.moments.append(moment)
        self._listeners.append((moment, _immediate(function)))
        return function

    def _step(
        self, role: guest.Role, pattern: str | re.Pattern[str], example: str, fallback: bool
    ) -> Callable[[_Step], _Step]:
        # Stacked decorators are applied from the bottom up, and the one that is written first should win.
        place = len(self._steps)

        def declare(function: _Step) -> _Step:
            signature = Signature(_immediate(function), pattern if isinstance(pattern, str) else None)
            summary = " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())
            needs = signature.need(DocString), signature.need(Table)
            declaration = guest.Step(_pattern(pattern), summary, example, role, fallback, *needs)
            self._steps.insert(place, Step(declaration, function, signature))
            self._manifest.steps.insert(place, declaration)
            return function

        return declare


def _listed(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _pattern(pattern: str | re.Pattern[str]) -> guest.Pattern:
    if isinstance(pattern, str):
        return guest.Pattern_Expression(pattern)
    letters = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x"}
    flags = "".join(letter for flag, letter in letters.items() if pattern.flags & flag)
    return guest.Pattern_Regex(f"(?{flags}){pattern.pattern}" if flags else pattern.pattern)


def _immediate(function: _Step) -> _Step:
    """Calling a coroutine or a generator runs none of its body, so it would pass without checking anything."""
    kinds = (inspect.iscoroutinefunction, inspect.isgeneratorfunction, inspect.isasyncgenfunction)
    if any(is_kind(function) for is_kind in kinds):
        raise TypeError(f"{function.__name__} must be an ordinary function, without `async` or `yield`")
    return function
