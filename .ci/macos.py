"""Usage: macos.py BUILD JOBS [PATTERN]

Compiles the build's units for a Mac with Apple's processor, with Zig's clang and its copy of the system's
headers. Nothing is linked or run. The tests and the optional libraries' adapters are left out.
"""

import json
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

LEFT_OUT = re.compile(r"_tests\.dir/|_benchmarks\.dir/|unity_peers_")
DROPPED = ("-DOPTBENCH_HAVE_", "-fno-semantic-interposition")
# The libraries' headers that lie among the system's own, which must stay out of sight.
SHARED = "boost fmt gnuplot-iostream.h nlohmann pugi*.hpp sqlite3.h utf8proc.h zip.h zipconf.h"


def link_headers(folder: Path) -> None:
    python = Path(sysconfig.get_path("include"))
    # Debian's pyconfig.h only chooses among Linux's processors.
    own = python.parent / str(sysconfig.get_config_var("MULTIARCH")) / python.name / "pyconfig.h"
    headers = [file for pattern in SHARED.split() for file in Path("/usr/include").glob(pattern)]
    headers += [*python.iterdir(), own]
    for name, header in {header.name: header for header in headers if header.exists()}.items():
        (folder / name).symlink_to(header)


def commands(build: Path, headers: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for unit in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(unit["command"])
        if LEFT_OUT.search(unit["command"]):
            continue
        flags = [word for word in words[1:words.index("-o")] if not word.startswith(DROPPED)]
        found[unit["file"]] = [
            sys.executable, "-m", "ziglang", "c++", "-target", "aarch64-macos", "-isystem", headers, *flags,
            "-O0", "-g0", "-fno-sanitize=undefined", "-Wno-unknown-warning-option", "-Wno-error",
            "-DBOOST_NO_CXX98_FUNCTION_BASE",  # Debian 12's Boost is older than Zig's standard library.
            "-c", unit["file"], "-o", f"{headers}/{len(found)}.o",
        ]
    return found


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    if not re.search("^OPTBENCH_PORTABLE:BOOL=ON", (build / "CMakeCache.txt").read_text(), re.MULTILINE):
        sys.exit(f"{build} was not configured with -DOPTBENCH_PORTABLE=ON")
    with tempfile.TemporaryDirectory() as headers, ThreadPoolExecutor(int(sys.argv[2])) as pool:
        link_headers(Path(headers))
        pattern = "".join(sys.argv[3:])
        chosen = [words for file, words in commands(build, headers).items() if re.search(pattern, file)]
        statuses = list(pool.map(lambda command: subprocess.call(command, cwd=build), chosen))
    print(f"{statuses.count(0)} of {len(statuses)} units compile for aarch64-macos")
    return int(not statuses or any(statuses))


if __name__ == "__main__":
    sys.exit(main())
