"""What a step adds to the reports. `print` goes to the step's log too."""

from stepwell_wit.imports import log as host

from ._failure import ask
from ._values import Source, to_source


def info(message: object) -> None:
    """Shown with the step when it fails, and in reports."""
    host.write(host.Level.INFO, str(message))


def warning(message: object) -> None:
    """Shown once a run, even when everything passes."""
    host.write(host.Level.WARNING, str(message))


def attach(name: str, media_type: str, content: Source) -> None:
    ask(host.attach, name, media_type, to_source(content))
