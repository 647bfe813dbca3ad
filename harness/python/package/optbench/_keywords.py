"""Keywords from the harness's table of options, and its messages as Python's."""

import inspect
import textwrap
import warnings
from typing import Any, Callable, TypeVar

from . import _core

Function = TypeVar("Function", bound=Callable[..., Any])
Messages = tuple[list[str], list[str]]


class _Spelled(str):
    """A type that a signature shows without quotes."""

    def __repr__(self) -> str:
        return str(self)


def takes(operation: str, without: str = "") -> Callable[[Function], Function]:
    """Spells out a function's `**options`, in its signature and its help, as the operation's keywords."""

    def spell_out(function: Any) -> Any:
        signature = inspect.signature(function)
        parameters = list(signature.parameters.values())[:-1]
        lines = [inspect.cleandoc(function.__doc__ or ""), "", "Keywords:"]
        for name, (kind, meaning) in _core.KEYWORDS[operation].items():
            if name in signature.parameters or name in ("format", *without.split()):
                continue
            default, kind = (False, kind) if kind == "bool" else (None, f"{kind} | None")
            parameters.append(
                inspect.Parameter(
                    name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=_Spelled(kind)
                )
            )
            lines += textwrap.wrap(f"{name}: {meaning}", 100, initial_indent="  ", subsequent_indent="      ")
        function.__signature__ = signature.replace(parameters=parameters)
        function.__doc__ = "\n".join(lines)
        return function

    return spell_out


def notes_after_warning(messages: Messages) -> list[str]:
    """Issues the warnings, at the line of the package's caller, and returns the notes."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for warning in messages[1]:
        warnings.warn(warning, stacklevel=level)
    return messages[0]
