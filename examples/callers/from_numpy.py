"""The wrapper from NumPy, through ctypes. Import `Continuant` from it, or run it as an example:

from_numpy.py path/to/libcontinuant_c.so
"""
import ctypes
import math
import sys

import numpy as np


CAUSES = {
    1: "the matrix is singular",
    2: "a result is too large for float64",
    3: "an input is NaN or infinite",
    4: "the last digit would take more than the limit on work",
    5: "there is not enough memory",
    6: "the output shares memory with the matrix",
}


class Failure(np.linalg.LinAlgError):
    """`args[0]` is the `info` that continuant_c.h describes."""

    def __str__(self):
        info = self.args[0]
        cause = f"argument {-info} is illegal" if info < 0 else CAUSES.get(info, "the call failed")
        return f"{cause} (info {info})"


def real(name, values):
    """A column-major copy in float64. Raises TypeError if complex, and ValueError if rounded."""
    given = np.asarray(values)
    with np.errstate(all="ignore"):
        x = given.astype(np.float64, order="F", casting="same_kind")
    if given is values and given.dtype == np.float64:
        return x
    # NumPy rounds a large integer to compare it with a float, or to put both in one array.
    doubtful = np.flatnonzero(((x != given) | (np.abs(x) >= 2**53)) & ~np.isnan(x))
    originals = np.asarray(values, dtype=object) if doubtful.size else None
    for k in doubtful:
        value = originals.flat[k]
        if (int(value) if isinstance(value, np.integer) else value) != float(x.flat[k]):
            raise ValueError(f"{name} holds {value!s}, which float64 would round; "
                             "to allow that, convert it to float64 first")
    return x


def band(dl, d, du):
    """The first four arguments. C cannot see the lengths, so they are checked here."""
    dl, d, du = real("dl", dl), real("d", d), real("du", du)
    if d.ndim != 1 or d.size >= 2**31 or not dl.shape == du.shape == d[1:].shape:
        raise ValueError("dl, d and du need the lengths n - 1, n and n - 1, with n < 2**31")
    return d.size, dl, d, du


def check(info):
    if info != 0:
        raise Failure(info)


class Continuant:
    def __init__(self, path):
        self.c = ctypes.CDLL(path)
        count, array = ctypes.c_int, np.ctypeslib.ndpointer(np.float64, flags="F")
        self.c.ct_dgtdet.argtypes = [count, *[array] * 4, np.ctypeslib.ndpointer(np.int64)]
        self.c.ct_dgtinv.argtypes = [count, *[array] * 4, count]
        self.c.ct_dgtdiag.argtypes = [count, *[array] * 4]
        self.c.ct_dgtsv.argtypes = [count, count, *[array] * 4, count]

    def determinant(self, dl, d, du):
        """The mantissa and the exponent of two."""
        mantissa, exponent = np.empty(1), np.empty(1, np.int64)
        check(self.c.ct_dgtdet(*band(dl, d, du), mantissa, exponent))
        return mantissa.item(), exponent.item()

    def inverse(self, dl, d, du):
        n, *diagonals = band(dl, d, du)
        x = np.empty((n, n), order="F")
        check(self.c.ct_dgtinv(n, *diagonals, x, max(1, n)))
        return x

    def inverse_diagonal(self, dl, d, du):
        x = np.empty(len(d))
        check(self.c.ct_dgtdiag(*band(dl, d, du), x))
        return x

    def solve(self, dl, d, du, b):
        """`b` is a vector, or a matrix with a right-hand side in each column."""
        n, *diagonals = band(dl, d, du)
        x = real("b", b)
        columns = math.prod(x.shape[1:])
        if x.shape[:1] != (n,) or columns >= 2**31:
            raise ValueError("b needs n rows, and fewer than 2**31 columns")
        check(self.c.ct_dgtsv(n, columns, *diagonals, x, max(1, n)))
        return x


if __name__ == "__main__":
    ct = Continuant(sys.argv[1])
    A = [1, 2, 3], [0, 4, 5, 6], [7, -1, 2]  # the first pivot is zero
    print("determinant", math.ldexp(*ct.determinant(*A)))
    for column in ct.inverse(*A).T:
        print("column", *column)
    print("diagonal", *ct.inverse_diagonal(*A))
    print("solution", *ct.solve(*A, [1, 2, 3, 4]))
    try:
        ct.inverse_diagonal([], [0], [])
    except Failure as singular:
        print("info", singular.args[0])
