"""The NumPy caller takes arrays of any layout, and lets no wrong length reach C."""
import pathlib
import sys
import unittest

import numpy as np

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent.parent / "callers"))
from from_numpy import Continuant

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


unittest.main()
