"""The NumPy caller takes arrays of any layout, lets no wrong length reach C, and rounds nothing."""
import pathlib
import sys
import unittest

import numpy as np

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent.parent / "callers"))
from from_numpy import Continuant, Failure

CT = Continuant(sys.argv.pop(1))
A = [1], [2, 3], [5]  # [2 5; 1 3], whose determinant is 1


class Arrays(unittest.TestCase):
    def test_any_layout_is_read_and_left_alone(self):
        strided = np.array([3.0, 9, 2])[::-2]
        for order in "CF":
            b = np.array([[1.0, 0, 2], [0, 1, 1]], order=order)
            self.assertEqual(CT.solve([1], strided, [5], b).tolist(), [[3, -5, 1], [-1, 2, 0]])
            self.assertEqual(b.tolist(), [[1, 0, 2], [0, 1, 1]])

    def test_wrong_shapes_and_types(self):
        self.assertRaises(ValueError, CT.inverse, [], [2, 3], [5])
        self.assertRaises(ValueError, CT.solve, *A, [1])
        self.assertRaises(TypeError, CT.inverse, [1j], [2, 3], [5])

    def test_input_that_would_be_rounded_is_refused(self):
        odd = 2**53 + 1
        cases = [[odd, 1], [odd, 0.5], [np.int64(odd), 0.5], np.array([2**63 - 1, 1]),
                 np.array([2**64 - 1, 1], np.uint64)]
        if np.finfo(np.longdouble).nmant > 52:
            cases += [np.array([x, 1], np.longdouble) for x in ("0.1", "1e400", "1e-400")]
        for d in cases:
            with self.subTest(d), self.assertRaisesRegex(ValueError, "^d holds .* would round"):
                CT.determinant([2**53], d, [1])
        self.assertRaisesRegex(ValueError, f"^b holds {odd}", CT.solve, *A, [[1, odd], [1, 1]])

    def test_input_of_any_type_that_float64_holds_is_taken(self):
        for kind in (np.int64, np.uint64, np.float32, np.longdouble):
            self.assertEqual(CT.determinant([], np.array([2**60], kind), []), (0.5, 61))
        self.assertEqual(CT.determinant([0], [2**60, 0.5], [1e300]), (0.5, 60))

    def test_a_failure_names_its_cause(self):
        for d, info, cause in ((0, 1, "singular"), (1e-320, 2, "too large"), (np.nan, 3, "NaN")):
            with self.assertRaisesRegex(Failure, cause) as caught:
                CT.inverse([], [d], [])
            self.assertEqual(caught.exception.args, (info,))


unittest.main()
