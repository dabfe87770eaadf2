"""The module that componentize-py wraps: it loads the author's `pack.py` and exports the pack declared there."""

import importlib

from stepwell import _asserts, _guest

_asserts.install(beside="pack")
importlib.import_module("pack")
_guest.declared()

Guest = _guest.Guest
