"""JSON values that only this pack sees, kept in the host so that they outlast a scenario and reach every instance."""

import json
from typing import Any

from stepwell_wit.imports import state as host

from ._failure import ask
from ._values import Scope, Value, to_json, to_scope


def get(key: str, default: Any = None, *, scope: Scope = "scenario") -> Any:
    stored = host.get(to_scope(scope), key)
    return default if stored is None else json.loads(stored)


def set(key: str, value: Value, *, scope: Scope = "scenario") -> None:
    ask(host.set, to_scope(scope), key, to_json(value).encode())


def remove(key: str, *, scope: Scope = "scenario") -> None:
    ask(host.set, to_scope(scope), key, None)
