"""The project's settings, and the environment."""

from dataclasses import dataclass

from stepwell_wit.imports import settings as host

from ._failure import Failure, ask


@dataclass(frozen=True)
class Setting:
    """A setting of this pack, as `Pack.setting` returns it."""

    name: str

    def get(self) -> str | None:
        """Its value, or its default."""
        return get(self.name)

    def require(self) -> str:
        """Its value or its default, failing if it has neither."""
        value = self.get()
        if value is None:
            advice = f"set it in stepwell.toml, or pass -D {self.name}=VALUE"
            raise Failure(f"the setting {self.name} is not set", help=advice)
        return value


def get(name: str) -> str | None:
    """A setting, or its declared default. A list is JSON text. Another pack's setting needs the `settings` grant."""
    return ask(host.get, name)


def with_prefix(prefix: str) -> dict[str, str]:
    """Every setting whose name starts with `prefix`."""
    return dict(ask(host.with_prefix, prefix))


def set(name: str, value: str | None) -> None:
    """Changes a setting until the scenario ends. With `None`, takes the change back."""
    ask(host.set, name, None if value is None else str(value))


def environment(name: str) -> str | None:
    """An environment variable. Needs the `env` grant."""
    return ask(host.environment, name)
