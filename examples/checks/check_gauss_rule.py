"""The Gauss-Laguerre example against its moments, and its two ends against L_n in fractions."""
import math
from fractions import Fraction

from expect import expect, expect_close, numbers, printed

N = 300


def laguerre(n, x):
    return sum(math.comb(n, k) * (-x) ** k / math.factorial(k) for k in range(n + 1))


first, last, _, *rows = printed().splitlines()
for line in first, last:
    _, node, weight = line.split()
    x, half = Fraction(float(node)), Fraction(math.ulp(float(node))) / 2
    below, above = laguerre(N, x - half), laguerre(N, x + half)
    expect(below * above < 0, f"no zero rounds to {node}")
    # One secant step doubles the digits of the zero, which the formula for its weight needs.
    zero = x - half + 2 * half * Fraction(float(below / (below - above)))
    wanted = zero / ((N + 1) * laguerre(N + 1, zero)) ** 2
    expect_close(f"the weight at {node}", float(Fraction(weight) / wanted), 1, 1e-15)

expect(len(rows) == 6, f"{len(rows)} rows")
for m, ratio in numbers(rows):
    # Each of the m factors of a term rounds its node, a quotient and a product.
    expect_close(f"moment {m}", ratio, 1, (3 * m + N) * 2**-53)
