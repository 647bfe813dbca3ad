"""Prints package/optbench/_signatures.pyi, from which editors complete the keywords of the table of options.

It needs the built package on the path. `make docs` runs it.
"""

import ast
import importlib
import inspect
import textwrap
from typing import Any, Iterator

HEAD = """\
# Written by tools/make_signatures.py, from the table of options and the modules' own signatures.

import pathlib
from typing import Any, Iterable, Mapping, Optional, Sequence, Union

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from ._benchmark import ProblemChoice, Solver
from ._words import Path, Paths"""


def parameters(node: ast.FunctionDef, function: Any) -> Iterator[str]:
    """Those in the source, with `**options` spelled out where `takes` has done that."""
    spelled_out = hasattr(function, "__signature__")
    if spelled_out:
        node.args.kwarg = None
    written = node.args
    defaults = [None] * (len(written.args) - len(written.defaults)) + written.defaults
    for argument, default in zip(written.args, defaults):
        yield ast.unparse(argument) + (f" = {ast.unparse(default)}" if default else "")
    if written.vararg or written.kwonlyargs or spelled_out:
        yield "*" + (ast.unparse(written.vararg) if written.vararg else "")
    for argument, default in zip(written.kwonlyargs, written.kw_defaults):
        yield ast.unparse(argument) + (f" = {ast.unparse(default)}" if default else "")
    if written.kwarg:
        yield "**" + ast.unparse(written.kwarg)
    known = {argument.arg for argument in ast.walk(written) if isinstance(argument, ast.arg)}
    if spelled_out:
        added = function.__signature__.parameters
        yield from (str(each) for name, each in added.items() if name not in known)


def stub(node: ast.stmt, owner: Any, indent: str = "") -> Iterator[str]:
    """The lines for a public class, function or attribute."""
    if isinstance(node, ast.AnnAssign) and indent and not ast.unparse(node.target).startswith("_"):
        yield f"{indent}{ast.unparse(node.target)}: {ast.unparse(node.annotation)}"
    if not isinstance(node, (ast.ClassDef, ast.FunctionDef)):
        return
    if node.name.startswith("_") and node.name != "__init__":
        return
    yield from [""] * (1 if indent else 2)
    member, text = getattr(owner, node.name), ast.get_docstring(node)
    if isinstance(node, ast.ClassDef):
        yield f"class {node.name}:"
    else:
        if isinstance(member, property):
            yield f"{indent}@property"
        yield f"{indent}def {node.name}("
        # Lines break between parameters only.
        whole = " ".join(f"{each},".replace(" ", "\0") for each in parameters(node, member))
        for line in textwrap.wrap(whole, 100, break_long_words=False, break_on_hyphens=False):
            yield f"{indent}    " + line.replace("\0", " ")
        yield f"{indent}) -> {ast.unparse(node.returns or ast.Constant(None))}:"
    closing = "\n" if text and "\n" in text else ""
    yield textwrap.indent(f'"""{text}{closing}"""' if text else "...", indent + "    ")
    if isinstance(node, ast.ClassDef):
        for part in node.body:
            yield from stub(part, member, "    ")


def main() -> None:
    homes = importlib.import_module("optbench")._HOMES
    print(HEAD)
    for home in "_results", "_benchmark":
        module = importlib.import_module(f"optbench.{home}")
        for node in ast.parse(inspect.getsource(module)).body:
            if getattr(node, "name", None) in homes[home]:
                print(*stub(node, module), sep="\n")


if __name__ == "__main__":
    main()
