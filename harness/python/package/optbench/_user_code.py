"""Tells the user's own code from installed libraries, and finds its files."""

import ast
import contextlib
import functools
import hashlib
import inspect
import os
import site
import sys
import sysconfig
import types
from pathlib import Path
from typing import Iterator

from . import _core

_SYSTEM_FOLDERS = ("/usr/lib", "/lib", "/usr/local/lib", "/System/", "/opt/homebrew/")


@functools.cache
def _library_folders() -> tuple[str, ...]:
    return tuple(
        f"{folder}/"
        for folder in [sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages()]
    )


@functools.cache
def _installed_from_source() -> set[str]:
    """The packages that pip took from a folder or a repository. They are edited without a new version."""
    notes = [
        note for folder in _library_folders() for note in Path(folder).glob("*.dist-info/direct_url.json")
    ]
    records = [note.with_name("RECORD") for note in notes if '"archive_info"' not in note.read_text()]
    return {
        line.split(",")[0].split("/")[0].removesuffix(".py")
        for record in records
        if record.exists()
        for line in record.read_text().splitlines()
    }


def is_installed(file: str) -> bool:
    return file.startswith(_library_folders())


def is_library(module_name: object) -> bool:
    package = str(module_name).partition(".")[0]
    if package in ("optbench", *sys.builtin_module_names):
        return True
    module = sys.modules.get(package)
    place = str(getattr(module, "__file__", None) or next(iter(getattr(module, "__path__", [])), ""))
    return package != "__main__" and is_installed(place) and package not in _installed_from_source()


def script_names() -> set[str]:
    """The user's modules that are making this call. They hold the study itself, which may grow."""
    names, frame = {"__main__"}, inspect.currentframe()
    while frame is not None:
        names.add(str(frame.f_globals.get("__name__")))
        frame = frame.f_back
    return {name for name in names if not is_library(name)}


def compiled_files() -> list[str]:
    """The user's shared libraries that this process has loaded."""
    installed = (*_SYSTEM_FOLDERS, f"{sys.prefix}/lib", f"{sys.base_prefix}/lib", *_library_folders())
    loaded = [file for file in _core.loaded_libraries() if not file.startswith(installed)]
    for name, module in list(sys.modules.items()):
        file = str(getattr(module, "__dict__", {}).get("__file__"))
        if file.endswith(".so") and not is_library(name):
            loaded.append(file)
    ours = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    return [
        os.path.abspath(file)
        for file in loaded
        if os.path.isfile(file) and not file.startswith((f"{ours}/optbench/", f"{ours}/optbench.libs/"))
    ]


def module_file_name(module_name: str, file: str) -> str:
    """As in package/module.py, wherever the package lies."""
    depth = module_name.count(".") + 1 + os.path.basename(file).startswith("__init__.")
    return "/".join(Path(file).parts[-depth:])


def _syntax(file: str) -> ast.Module:
    """Without what cannot change a run: comments, layout and docstrings."""
    tree = ast.parse(Path(file).read_bytes())
    for node in ast.walk(tree):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)) and ast.get_docstring(node):
            node.body = node.body[1:]
    return tree


def file_digest(file: str) -> str:
    if file.endswith(".py"):
        with contextlib.suppress(SyntaxError, ValueError):
            return hashlib.sha256(ast.dump(_syntax(file)).encode()).hexdigest()[:16]
    digest = hashlib.sha256()
    with open(file, "rb") as stream:
        while block := stream.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()[:16]


def _statements(node: ast.AST) -> Iterator[ast.stmt]:
    """Those that run at a module's top level, also within `if`, `with`, `try` and loops."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, (ast.FunctionDef, ast.ClassDef, ast.Assign, ast.AnnAssign)):
            yield child
        else:
            yield from _statements(child)


def statements_that_make(name: str, file: str) -> list[str]:
    """The decorators of the function of that name, or the assignments to it. A notebook has no such file."""
    found = []
    with contextlib.suppress(OSError, SyntaxError, ValueError):
        for statement in _statements(_syntax(file)):
            if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
                found += [ast.dump(each) for each in statement.decorator_list if statement.name == name]
            elif any(
                isinstance(each, ast.Name) and each.id == name and isinstance(each.ctx, ast.Store)
                for each in ast.walk(statement)
            ):
                found.append(ast.dump(statement))
    return found


def codes_in(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes_in(constant)
