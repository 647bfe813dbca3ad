"""Names with settings, and paths."""

import os
import sys
from typing import Any, Iterable, Mapping, Union

Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Iterable[Path]]


def _word(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def with_settings(name: str, settings: Mapping[str, Any]) -> str:
    return "".join([name, *(f":{key}={_word(value)}" for key, value in settings.items())])


def as_list(value: Any) -> list[Any]:
    """One thing or several, as a list."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def encoded(words: Iterable[Any]) -> list[bytes]:
    return [os.fsencode(word) for word in words]


def own_command() -> list[bytes]:
    """The words that start this package's command, whatever the working folder and the PATH."""
    start = "import sys; sys.path[0] = sys.argv.pop(1); from optbench.command import main; main()"
    return encoded([sys.executable, "-c", start, os.path.dirname(os.path.dirname(os.path.abspath(__file__)))])
