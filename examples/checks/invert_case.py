"""What the checks of `invert` share. Each script takes the program as its first argument."""
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

PROGRAM = os.path.abspath(sys.argv.pop(1))
FIXTURES = pathlib.Path(__file__).resolve().parent / "fixtures"
SINGULAR, USAGE, BAD_INPUT, INPUT_OUTPUT, OUT_OF_REACH = range(1, 6)


def market(kind, *lines):
    return "\n".join([f"%%MatrixMarket matrix {kind}", *lines, ""])


def second_difference(n):
    """tridiag(-1, 2, -1) of order n."""
    return market("coordinate integer symmetric", f"{n} {n} {2 * n - 1}",
                  *(f"{i} {i} 2" for i in range(1, n + 1)),
                  *(f"{i + 1} {i} -1" for i in range(1, n)))


def parse_array(text):
    """The rows of the array in `text`, and its comments as a map from name to last word."""
    lines = text.splitlines()[1:]
    comments = dict(line[2:].rsplit(" ", 1) for line in lines if line.startswith("%"))
    size, *data = (line.split() for line in lines if not line.startswith("%"))
    height = int(size[0])
    values = [complex(*map(float, words)) for words in data]
    return [values[i::height] for i in range(height)], comments


class InvertCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def invert(self, *arguments, given="", code=0, **options):
        """Runs the program in an empty folder on the standard input `given`, and expects `code`."""
        if "stdin" not in options:
            options["input"] = given.encode() if isinstance(given, str) else given
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder, stderr=subprocess.PIPE,
                              timeout=60, **options)
        done.stdout, done.stderr = (done.stdout or b"").decode(), done.stderr.decode()
        self.assertEqual(done.returncode, code, done.stderr)
        return done
