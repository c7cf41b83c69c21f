"""The spline example against the same spline in terms of slopes, solved by elimination."""
import bisect
import math

from expect import expect, expect_close, numbers, printed
from noise import Noise

N, SIGMA = 5000, 0.05
# A point's influence at least halves with each knot, so those further away do not show.
REACH = 60


def spline(x, y, at):
    """Hermite's cubic with the slopes that make the second derivative continuous."""
    n = len(x)
    stiffness = [1 / (x[i + 1] - x[i]) for i in range(n - 1)]
    diag, slope = [0.0] * n, [0.0] * n
    for i, c in enumerate(stiffness):
        for end in (i, i + 1):
            diag[end] += 2 * c
            slope[end] += 3 * c * c * (y[i + 1] - y[i])
    for i, c in enumerate(stiffness):
        diag[i + 1] -= c * c / diag[i]
        slope[i + 1] -= c * slope[i] / diag[i]
    slope[-1] /= diag[-1]
    for i in reversed(range(n - 1)):
        slope[i] = (slope[i] - stiffness[i] * slope[i + 1]) / diag[i]
    k = bisect.bisect(x, at) - 1
    t = (at - x[k]) * stiffness[k]
    return ((1 - t)**2 * ((1 + 2 * t) * y[k] + t * slope[k] / stiffness[k])
            + t**2 * ((3 - 2 * t) * y[k + 1] - (1 - t) * slope[k + 1] / stiffness[k]))


def standard_error(x, at):
    """From the splines through each unit vector."""
    k = bisect.bisect(x, at)
    near = x[max(0, k - REACH):k + REACH]
    places = range(len(near))
    return SIGMA * math.hypot(*(spline(near, [i == j for i in places], at) for j in places))


noise = Noise()
knots, data = [], []
for _ in range(N):
    knots.append(knots[-1] + 0.001 + 0.002 * noise.uniform() if knots else 0.0)
    data.append(math.sin(knots[-1]) + SIGMA * noise.normal())

rows = numbers(printed().splitlines()[1:])
expect(len(rows) == 10, f"{len(rows)} rows")
for place, *found in rows:
    wanted = [spline(knots, data, place), standard_error(knots, place)]
    expect_close(f"x = {place}", found, wanted, 1e-11)
