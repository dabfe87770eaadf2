"""What a step's function can take beside its pattern's parameters."""

from collections.abc import Mapping
from dataclasses import dataclass

from stepwell_wit.imports import steps

from ._failure import Failure, ask
from ._values import Pairs, to_pairs


@dataclass(frozen=True)
class DocString:
    """The block of text under a step."""

    content: str
    media_type: str | None = None


@dataclass(frozen=True)
class Table:
    """The rows of cells under a step. Whether the first row is a header is up to the step."""

    rows: list[list[str]]

    def records(self) -> list[dict[str, str]]:
        """The rows below the first, which names their cells."""
        header, *rows = self.rows
        _check_distinct(header)
        return [dict(zip(header, row, strict=True)) for row in rows]

    def pairs(self) -> dict[str, str]:
        """The names and values of a table with two columns and no header."""
        self._check_width(2)
        _check_distinct([name for name, _ in self.rows])
        return {name: value for name, value in self.rows}

    def cells(self) -> list[str]:
        """The cells of a table with one column and no header."""
        self._check_width(1)
        return [cell for (cell,) in self.rows]

    def _check_width(self, width: int) -> None:
        for row in self.rows:
            if len(row) != width:
                raise Failure(f"the table should have {width} column{'s' * (width != 1)}, but has {len(row)}")


def _check_distinct(names: list[str]) -> None:
    """A dictionary would keep one of the two, and leave the other unchecked."""
    seen = set()
    for name in names:
        if name in seen:
            raise Failure(f'the table names "{name}" twice')
        seen.add(name)


@dataclass(frozen=True)
class InnerStep:
    """The step that a wrapper was given as `{step}`."""

    text: str
    _index: int

    def run(self, parameters: Pairs = ()) -> None:
        """Runs it as the feature's author wrote it, with variables that only this run sees."""
        ask(steps.run_inner, self._index, to_pairs(parameters))


@dataclass(frozen=True)
class Invocation:
    """The step as it is written, and where."""

    keyword: str
    text: str
    annotations: Mapping[str, str]
    file: str
    line: int
