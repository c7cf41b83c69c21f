"""The closed spline example against SciPy's periodic CubicSpline."""
import numpy as np
from scipy.interpolate import CubicSpline

from expect import expect_close, numbers, printed

POINTS = np.array([(0, 0), (3, -1), (5, 1), (4, 4), (2.5, 2), (1, 5), (-1, 2), (0, 0)])

chords = np.hypot(*np.diff(POINTS, axis=0).T)
knots = np.r_[0, np.cumsum(chords)]
places = (knots[:-1, None] + np.outer(chords, [0, 0.25, 0.5, 0.75])).ravel()
wanted = np.c_[places, CubicSpline(knots, POINTS, bc_type="periodic")(places)]
expect_close("curve", numbers(printed().splitlines()[1:]), wanted.tolist(), 2e-12)
