"""Runs the program as a user would, in an empty folder."""

import json
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PETROV = os.environ.get("PETROV", str(ROOT / "build" / "petrov"))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def petrov(self, *arguments, status=0, stdin="", **options):
        result = subprocess.run([PETROV, *arguments], cwd=self.folder, input=stdin,
                                capture_output=True, encoding="utf-8", **options)
        self.assertEqual(result.returncode, status, result.stdout[-2000:] + result.stderr)
        return result

    def json(self, *arguments, **options):
        return json.loads(self.petrov(*arguments, "--format", "json", **options).stdout)

    def compiled(self, source, *flags):
        """The output of a C++ program."""
        self.file("main.cpp", source)
        subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-Wall", "-Wextra", "-Werror", "main.cpp", *flags],
                       cwd=self.folder, check=True)
        return subprocess.run(["./a.out"], cwd=self.folder, check=True, capture_output=True, text=True).stdout

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name
