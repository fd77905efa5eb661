#!/usr/bin/env python3
"""A compiler launcher that reuses the object of an earlier compilation of the same code.

The tests install the library in many ways, each from its own copy of the source. ccache would miss
them all, since it hashes the paths of the included files. This hashes the preprocessed text.

Usage: reuse_objects.py CACHE_FOLDER COMPILER ARGUMENTS...
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path


def flags_that_shape_code(command: list[str]) -> list[str]:
    return [word for word in command if word.startswith(("-f", "-m", "-O", "-g", "-std", "-Wa,"))]


def main(cache: Path, command: list[str]) -> int:
    at = command.index("-o")
    output = command[at + 1]
    text = subprocess.run(command[:at] + command[at + 2:] + ["-E", "-P"], capture_output=True)
    if text.returncode != 0:
        return subprocess.call(command)
    compiler = Path(shutil.which(command[0]) or command[0]).resolve()
    settings = repr((compiler, compiler.stat().st_mtime, flags_that_shape_code(command)))
    kept = cache / hashlib.sha256(settings.encode() + text.stdout).hexdigest()
    if kept.exists():
        shutil.copyfile(kept, output)
        return 0
    result = subprocess.run(command, stderr=subprocess.PIPE)
    sys.stderr.buffer.write(result.stderr)
    # An object that drew a warning is not kept, so that the warning is seen again.
    if result.returncode == 0 and not result.stderr:
        cache.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(output, f"{kept}.{os.getpid()}")
        os.replace(f"{kept}.{os.getpid()}", kept)
    return result.returncode


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
