"""`invert` reads what SciPy writes, and SciPy reads back the inverse that LAPACK finds."""
import itertools
import unittest

import numpy as np
import scipy.io
import scipy.sparse

from invert_case import InvertCase


class RoundTrip(InvertCase):
    def test_each_kind_of_file(self):
        random = np.random.default_rng(1)
        real, imaginary = np.triu(np.tril(random.normal(size=(2, 12, 12)), 1), -1)
        for m, store in itertools.product(
                (real, real + 1j * imaginary, np.rint(1000 * real).astype(int)),
                (np.array, scipy.sparse.coo_matrix)):
            for k, a in enumerate((m, m + m.T, m - m.T, m + m.conj().T)):
                with self.subTest(type=a.dtype, store=store, symmetry=k):
                    self.check(a, store)

    def test_periodic_matrices(self):
        ring = sum(np.roll(np.eye(12), k, axis=1) for k in (-1, 0, 1))
        real, imaginary = ring * np.random.default_rng(2).normal(size=(2, 12, 12))
        for a, store in itertools.product((real, real + real.T, real + 1j * imaginary),
                                          (np.array, scipy.sparse.coo_matrix)):
            with self.subTest(type=a.dtype, store=store):
                self.check(a, store)

    def test_unsigned_integers(self):
        a = np.array([[3, 200, 0], [1, 4, 7], [0, 2, 5]], dtype=np.uint64)
        for store in (np.array, scipy.sparse.coo_matrix):
            self.check(a, store)

    def test_tables_from_savetxt(self):
        real = np.diag([1, 2, 3], -1) + np.diag([0.5, 4, -6, 8]) + np.diag([7, -1, 0.25], 1)
        for a, delimiter, header in itertools.product(
                (real, real - 2j * real.T), (" ", ",", ";", "\t", ", "), ("", "Run 7\nno units")):
            columns = np.c_[np.r_[0, a.diagonal(-1)], a.diagonal(), np.r_[a.diagonal(1), np.nan]]
            scipy.io.mmwrite(str(self.folder / "a.mtx"), a)
            for table in (a, columns) if a is real else (a, np.nan_to_num(columns)):
                with self.subTest(type=a.dtype, delimiter=delimiter, shape=table.shape):
                    np.savetxt(self.folder / "a.txt", table, delimiter=delimiter, header=header)
                    self.assertEqual(self.invert("a.txt").stdout, self.invert("a.mtx").stdout)

    def check(self, a, store):
        symmetry = next(name for name, mirror in [
            ("symmetric", a.T), ("skew-symmetric", -a.T), ("hermitian", a.conj().T), ("general", a)
        ] if np.array_equal(a, mirror))
        # SciPy 1.10 lists the diagonal of a complex skew-symmetric array, against the format.
        if symmetry == "skew-symmetric" and store is np.array and np.iscomplexobj(a):
            symmetry = "general"
        scipy.io.mmwrite(str(self.folder / "a.mtx"), store(a), precision=17, symmetry=symmetry)
        summary = self.invert("a.mtx", "-o", "x.mtx").stdout.split()
        self.invert("a.mtx", "--diagonal", "-o", "d.mtx")
        x, diagonal = (scipy.io.mmread(str(self.folder / name)) for name in ("x.mtx", "d.mtx"))
        wanted = np.linalg.inv(a)
        np.testing.assert_allclose(x, wanted, rtol=0, atol=1e-11 * abs(wanted).max())
        np.testing.assert_array_equal(diagonal, x.diagonal()[:, None])
        determinant = complex(*map(float, summary[1].strip("()").split(",")))
        np.testing.assert_allclose(determinant, np.linalg.det(a), rtol=1e-11)
        np.testing.assert_allclose(float(summary[-1]), abs(np.linalg.cond(a, 1)), rtol=1e-11)


unittest.main()
