"""Running other steps from within a step. A wrapper runs its own through `InnerStep`."""

from stepwell_wit.imports import steps as host
from stepwell_wit.imports import types

from ._failure import ask
from ._invocation import DocString, Table


def run(text: str, *, doc_string: DocString | None = None, table: Table | None = None) -> None:
    """Runs a step, given without a keyword. It may do only what this pack may do."""
    block = None if doc_string is None else types.DocString(doc_string.content, doc_string.media_type)
    ask(host.run, text, block, None if table is None else table.rows)


def forget_attempts() -> None:
    """Drops from the reports the steps run so far within this one. A step that polls calls it before each attempt."""
    host.forget_attempts()
