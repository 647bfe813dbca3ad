"""Makes the embedded modules importable. Given to `python -c`, it then calls the server's main.

The variable OPTBENCH_MODULES holds their sources by name, as JSON.
"""

import importlib.util
import json
import os
import sys
from typing import Any


class Embedded:
    def __init__(self, sources: dict[str, str]) -> None:
        self._sources = sources

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        loader: Any = self
        if name not in self._sources:
            return None
        return importlib.util.spec_from_loader(name, loader, is_package="." not in name)

    def create_module(self, spec: Any) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        exec(compile(self._sources[module.__name__], f"<{module.__name__}>", "exec"), module.__dict__)


def embed(sources: dict[str, str]) -> None:
    sys.meta_path.insert(0, Embedded(sources))


if __name__ == "__main__":
    embed(json.loads(os.environ.pop("OPTBENCH_MODULES")))
    # A user's own cma.py in the current folder must not pass for the library.
    sys.path[:] = [folder for folder in sys.path if folder]
    importlib.import_module("optbench_peers.server").main(*sys.argv[1:])
