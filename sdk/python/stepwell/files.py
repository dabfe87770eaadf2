"""Files, under the `read` and `write` grants. A relative path starts at the project's folder."""

import json
from typing import Any

from stepwell_wit.imports import files as host

from ._failure import ask
from ._values import Source, to_source


def read_bytes(path: str) -> bytes:
    return ask(host.read_bytes, path)


def read_text(path: str, encoding: str | None = None) -> str:
    """Reads text in the named encoding, or else in the one that it detects."""
    return ask(host.read_text, path, encoding)


def read_data(path: str) -> Any:
    """Parses a JSON or YAML file, told apart by its extension."""
    return json.loads(ask(host.read_data, path))


def exists(path: str) -> bool:
    return ask(host.inspect, path) is not None


def write(path: str, content: Source) -> None:
    """Replaces a file in one move, creating its folders."""
    ask(host.write, path, to_source(content))


def append(path: str, content: Source) -> None:
    ask(host.append, path, to_source(content))
