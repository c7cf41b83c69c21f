"""The wrapper from NumPy, through ctypes. Usage: from_numpy.py path/to/libcontinuant_c.so"""
import ctypes
import math
import sys

import numpy as np


class Failure(np.linalg.LinAlgError):
    """`args[0]` is the `info` that continuant_c.h describes."""


def real(values):
    """A column-major copy in double. Complex input raises TypeError."""
    return np.asarray(values).astype(np.float64, order="F", casting="same_kind")


def band(dl, d, du):
    """The first four arguments. C cannot see the lengths, so they are checked here."""
    dl, d, du = real(dl), real(d), real(du)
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
        x = real(b)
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
