"""Usage: python run_page.py PAGE...

Runs the code of the manual's pages in an empty folder, and renews the output and the pictures that they show.
A page's code is either Python or shell. A block of `text` shows what the code since the last one prints.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"```(python|bash|text)\n(.*?)```", re.DOTALL)


def shown_outputs(page: str) -> list[str]:
    return [body for kind, body in BLOCK.findall(page) if kind == "text"]


def pictures(page: str) -> list[str]:
    return re.findall(r"!\[[^]]*\]\(([\w/-]+\.png)\)", page)


def printed_outputs(page: str, folder: Path) -> list[str]:
    """Raises RuntimeError if the code fails. A shell's messages count as its output."""
    blocks = BLOCK.findall(page)
    if any(kind == "python" for kind, _ in blocks):
        command, mark, messages = [sys.executable, "-c"], "print('\\f')", subprocess.PIPE
    else:
        command, mark, messages = ["bash", "-e", "-c"], "printf '\\f\\n'", subprocess.STDOUT
    script = "\n".join(mark if kind == "text" else body for kind, body in blocks)
    done = subprocess.run([*command, script], cwd=folder, stdout=subprocess.PIPE, stderr=messages, text=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr or done.stdout)
    # A slow machine shows its progress.
    return re.sub(r"(?m)^after \d.*\n", "", done.stdout).split("\f\n")[:-1]


def renew(file: Path) -> None:
    page = file.read_text()
    with tempfile.TemporaryDirectory() as folder:
        outputs = iter(printed_outputs(page, Path(folder)))
        for picture in pictures(page):
            shutil.copy(Path(folder, Path(picture).name), file.parent / picture)
    renewed = BLOCK.sub(lambda old: f"```text\n{next(outputs)}```" if old[1] == "text" else old[0], page)
    file.write_text(renewed)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        renew(Path(name))
