"""The `optbench` command that pip installs."""

import shutil
import signal
import sys
from types import SimpleNamespace
from typing import NoReturn

from . import _core
from ._words import encoded, own_command


def _draw(figure: SimpleNamespace, image_format: str) -> bytes:
    from ._figures import image_of

    return image_of(figure, image_format)


def main() -> NoReturn:
    """Runs the whole command line. Without gnuplot, it draws with matplotlib."""
    for number in signal.SIGINT, signal.SIGPIPE:
        signal.signal(number, signal.SIG_DFL)
    if shutil.which("gnuplot") is None:
        _core.set_drawer(_draw)
    _core.host_python()
    sys.exit(_core.be_the_command(encoded(sys.argv[1:]), own_command()))
