"""The C wrapper honours leading dimensions and turns every failure into a code."""
import ctypes
import math
import sys
import unittest

LIBRARY = ctypes.CDLL(sys.argv.pop(1))
SINGULAR, OVERFLOW, NOT_FINITE, OVERLAP = 1, 2, 3, 6


def doubles(*values):
    return (ctypes.c_double * len(values))(*values)


def calls(n, dl, d, du):
    """Each function's arguments, with outputs that are full of nines."""
    ld = max(1, n)
    return {"ct_dgtdet": [n, dl, d, du, doubles(9), (ctypes.c_int64 * 1)(9)],
            "ct_dgtinv": [n, dl, d, du, doubles(*[9] * ld * ld), ld],
            "ct_dgtdiag": [n, dl, d, du, doubles(*[9] * ld)],
            "ct_dgtsv": [n, 1, dl, d, du, doubles(*[9] * ld), ld]}


class Wrapper(unittest.TestCase):
    def assert_codes(self, matrix, *codes):
        for (name, arguments), code in zip(calls(*matrix).items(), codes):
            with self.subTest(name):
                self.assertEqual(LIBRARY[name](*arguments), code)
                if code not in (0, OVERFLOW):
                    self.assertEqual(set(arguments[5 if name == "ct_dgtsv" else 4]), {9})

    def test_failures(self):
        one = doubles(1)
        self.assert_codes((2, one, doubles(1, 1), one), 0, SINGULAR, SINGULAR, SINGULAR)
        self.assert_codes((2, one, doubles(1, math.nan), one), *[NOT_FINITE] * 4)
        self.assert_codes((1, None, doubles(1e-310), None), 0, OVERFLOW, OVERFLOW, OVERFLOW)
        self.assertEqual(LIBRARY.ct_dgtinv(1, None, one, None, one, 1), OVERLAP)
        self.assertEqual(LIBRARY.ct_dgtsv(1, 1, None, one, None, one, 1), OVERLAP)

    def test_empty_arrays_may_be_null(self):
        self.assert_codes((0, None, None, None), 0, 0, 0, 0)
        self.assertEqual(LIBRARY.ct_dgtinv(0, None, None, None, None, 1), 0)
        self.assertEqual(LIBRARY.ct_dgtdiag(0, None, None, None, None), 0)
        self.assertEqual(LIBRARY.ct_dgtsv(1, 0, None, doubles(2), None, None, 1), 0)

    def test_an_illegal_argument_is_named_by_its_place(self):
        for name, arguments in calls(2, doubles(1), doubles(3, 3), doubles(1)).items():
            for k, good in enumerate(arguments):
                bad = None if not isinstance(good, int) else -1 if k < 2 else good - 1
                with self.subTest(name, place=k + 1):
                    self.assertEqual(LIBRARY[name](*arguments[:k], bad, *arguments[k + 1:]), -k - 1)

    def test_leading_dimensions(self):
        a = doubles(1), doubles(2, 3), doubles(5)  # [2 5; 1 3], whose determinant is 1
        x, b = doubles(*[9] * 6), doubles(1, 0, 9, 0, 1, 9)
        self.assertEqual(LIBRARY.ct_dgtinv(2, *a, x, 3), 0)
        self.assertEqual(LIBRARY.ct_dgtsv(2, 2, *a, b, 3), 0)
        for found in (x, b):
            self.assertEqual(list(found), [3, -1, 9, -5, 2, 9])

    def test_a_determinant_beyond_double(self):
        arguments = calls(2, doubles(0), doubles(-2.0**1000, 2.0**1000), doubles(0))["ct_dgtdet"]
        self.assertEqual(LIBRARY.ct_dgtdet(*arguments), 0)
        self.assertEqual((arguments[4][0], arguments[5][0]), (-0.5, 2001))


unittest.main()
