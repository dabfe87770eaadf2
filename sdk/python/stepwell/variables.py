"""Variables, which all packs share. Text is a `str`, binary data is `bytes`, and JSON is parsed."""

from collections.abc import Callable
from typing import Any

from stepwell_wit.imports import types
from stepwell_wit.imports import variables as host

from ._failure import Failure, ask
from ._values import Scope, Source, Value, from_value, to_scope, to_source, to_value


def get(name: str, default: Any = None) -> Any:
    """Reads a variable, computing it if it is lazy."""
    value = ask(host.get, name)
    return default if value is None else from_value(value)


def require(name: str) -> Any:
    """Reads a variable that must be defined."""
    return from_value(_defined(name))


def text(name: str) -> str:
    """Reads a variable that must be defined, as a user would write it. Numbers keep every digit."""
    value = _defined(name)
    if isinstance(value, types.Value_Bytes):
        return value.value.decode()
    return str(from_value(value)) if value.value.lstrip().startswith('"') else value.value


def is_set(name: str) -> bool:
    """Whether a name is bound, without computing a lazy value."""
    return ask(host.is_set, name)


def set(name: str, value: Source, *, scope: Scope = "scenario", secret: bool = False) -> None:
    """Binds a name. A secret is masked in every report."""
    ask(host.set, name, to_source(value), host.Binding(to_scope(scope), secret))


def set_lazy(
    name: str,
    function: Callable[[Any], Value],
    argument: Value = None,
    *,
    once: bool = False,
    scope: Scope = "scenario",
    secret: bool = False,
) -> None:
    """Binds a name to a `@pack.function`, which gets `argument` on every read, or with `once` on the first."""
    ask(host.set_lazy, name, function.__name__, to_value(argument), once, host.Binding(to_scope(scope), secret))


def unset(name: str) -> None:
    ask(host.unset, name)


def names() -> list[str]:
    """The names bound in the scenario, the feature and the run, sorted."""
    return host.names()


def interpolate(template: str) -> str:
    """Replaces every `${name}` in a text. An unknown name is a failure."""
    return ask(host.interpolate, template)


def mask(secret: str) -> None:
    """Masks a text in every report from this scenario on."""
    ask(host.mask, secret)


def _defined(name: str) -> types.Value:
    value = ask(host.get, name)
    if value is None:
        known = ", ".join(names())
        raise Failure(f'"{name}" is not defined', notes=[f"defined here: {known}"] if known else [])
    return value
