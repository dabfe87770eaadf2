"""Questions about JSON and XML, answered by the host. A `str` is a document's text; a `Variable` is never copied."""

import json
from typing import Any

from stepwell_wit.imports import query as host

from ._failure import AssertionFailure, ask
from ._values import Pairs, Source, Value, to_json, to_pairs, to_source


def json_path(document: Source, path: str) -> list[Any]:
    """Every match of a JSON path."""
    return [json.loads(match) for match in ask(host.json_path, to_source(document), path).matches]


def xpath(document: Source, path: str, namespaces: Pairs = ()) -> list[str] | str | float | bool:
    """Evaluates XPath 1.0. Nodes are given as their texts."""
    result = ask(host.xpath, to_source(document), path, to_pairs(namespaces))
    return [node.text for node in result.value] if isinstance(result, host.XpathResult_Nodes) else result.value


def expect_json(
    document: Source,
    expected: Value,
    *,
    path: str = "$",
    extra_members: bool = False,
    extra_items: bool = False,
    any_order: bool = False,
) -> None:
    """Fails with each place where what `path` selects is not as expected. Numbers compare exactly."""
    how = host.Comparison(extra_members, extra_items, any_order)
    _expect_none("the JSON differs", ask(host.json_compare, to_source(document), path, to_json(expected), how))


def expect_schema(document: Source, schema: Value) -> None:
    """Fails with each place where a document breaks a JSON Schema."""
    differences = ask(host.json_schema, to_source(document), to_json(schema), None)
    _expect_none("the JSON does not fit the schema", differences)


def _expect_none(message: str, differences: host.Differences) -> None:
    if differences.total:
        notes = [f"{difference.path}: {difference.message}" for difference in differences.first]
        more = differences.total - len(notes)
        raise AssertionFailure(message, notes=[*notes, f"and {more} more"] if more else notes)
