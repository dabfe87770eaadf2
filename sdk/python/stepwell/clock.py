"""The step's deadline, in seconds. For the date and for chance, `time` and `random` work as usual."""

from stepwell_wit.imports import clock as host

from ._failure import ask


def remaining() -> float:
    """The time until the current step's deadline."""
    return host.remaining() / 1000


def sleep(seconds: float) -> None:
    """Waits. Fails at the step's deadline, or when the run is interrupted."""
    ask(host.sleep, max(0, round(seconds * 1000)))
