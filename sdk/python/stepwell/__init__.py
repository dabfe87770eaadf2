"""Write Stepwell packs in Python: a step is one decorated function."""

from . import clock, files, http, log, query, settings, state, steps, variables
from ._failure import AssertionFailure, Denied, Failure, Pending, expect_equal
from ._invocation import DocString, InnerStep, Invocation, Table
from ._pack import Pack
from ._values import Json, Scope, Source, Value, Variable

__all__ = [
    "AssertionFailure",
    "Denied",
    "DocString",
    "Failure",
    "InnerStep",
    "Invocation",
    "Json",
    "Pack",
    "Pending",
    "Scope",
    "Source",
    "Table",
    "Value",
    "Variable",
    "clock",
    "expect_equal",
    "files",
    "http",
    "log",
    "query",
    "settings",
    "state",
    "steps",
    "variables",
]
