"""Runs an example and compares what it prints with the expected answer."""
import subprocess
import sys


def printed(command=None):
    """The standard output of `command`, by default the script's arguments. It must succeed."""
    return subprocess.run(command or sys.argv[1:], check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def numbers(lines):
    return [[float(word) for word in line.split()] for line in lines]


def expect(holds, message):
    if not holds:
        sys.exit(f"FAILED: {message}")


def expect_close(what, found, wanted, tolerance):
    """Compares numbers, or lists of them nested to any depth, to an absolute tolerance."""
    if isinstance(wanted, (list, tuple)):
        expect(len(found) == len(wanted), f"{what} has {len(found)} items, not {len(wanted)}")
        for k, (x, y) in enumerate(zip(found, wanted)):
            expect_close(f"{what}[{k}]", x, y, tolerance)
    else:
        expect(abs(found - float(wanted)) <= tolerance, f"{what} is {found}, not {wanted}")
