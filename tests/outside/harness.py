"""What the tests that drive the built files from outside share."""

import ctypes
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = Path(os.environ["BALLPACK_LIBRARY"])
BUILD = LIBRARY.parent.parent
PROGRAM = BUILD / "bin" / "ballpack"
HEADER = ROOT / "include" / "ballpack" / "ballpack.h"
ALONE = {"BALLPACK_LIBRARY": None, "LD_LIBRARY_PATH": None, "PYTHONPATH": None}


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def declarations():
    """The header's functions: name -> [result type, argument types...]."""
    text = re.sub(r"/\*.*?\*/", "", HEADER.read_text(), flags=re.S)
    found = re.findall(r"^BALLPACK_API ([\w *]+?)\s(ballpack_\w+)\((.*?)\);", text, re.M | re.S)
    return {
        name: [result] + [a.strip().rsplit(" ", 1)[0] for a in arguments.split(",") if a != "void"]
        for result, name, arguments in found
    }


def centers_from_c():
    """What each binding's example must print: 100 balls in 3-D with seed 7."""
    library = ctypes.CDLL(str(LIBRARY))
    library.ballpack_create.restype = ctypes.c_void_p
    context = ctypes.c_void_p(library.ballpack_create())
    library.ballpack_set_int(context, b"dimension", ctypes.c_int64(3))
    library.ballpack_set_int(context, b"seed", ctypes.c_int64(7))
    library.ballpack_insert(context, ctypes.c_size_t(100), None)
    centers = (ctypes.c_double * 300)()
    assert library.ballpack_get_centers(context, None, ctypes.c_size_t(100), centers) == 0
    library.ballpack_destroy(context)
    return list(centers)


class Case(unittest.TestCase):
    """Runs commands in an empty folder outside the checkout."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="ballpack-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def command(self, *words, status=0, **environment):
        """A variable given as None is unset."""
        merged = {**os.environ, **environment}
        result = subprocess.run(
            list(map(str, words)),
            cwd=self.folder,
            env={name: str(value) for name, value in merged.items() if value is not None},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=900,
        )
        if status is not None:
            self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def ballpack(self, arguments, status=0):
        return self.command(PROGRAM, *arguments.split(), status=status)

    def summary(self, arguments, status=0):
        return json.loads(self.ballpack(arguments + " --json", status).stdout)

    def assert_same_bits_as_c(self, result):
        self.assertEqual(list(map(float, result.stdout.split())), centers_from_c())

    def install(self):
        """Installs, and then moves the tree."""
        self.command("cmake", "--install", BUILD, "--prefix", "first place")
        return (self.folder / "first place").rename(self.folder / "moved")

    def git_url(self):
        """A repository of the working tree as it is now."""
        git = ["git", "--git-dir", self.folder / "origin.git", "--work-tree", ROOT]
        self.command("git", "init", "--bare", "--initial-branch=main", "origin.git")
        self.command(*git, "add", "--all")
        self.command(*git, "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Snapshot")
        return (self.folder / "origin.git").as_uri()
