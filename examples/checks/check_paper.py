"""The paper's examples against exact dense determinants and the paper's own answers."""
import math
import re
from fractions import Fraction

from cofactors import determinant, inverse, tridiagonal
from expect import expect, expect_close, numbers, printed

SIX_DIGITS = 5e-6


def table(n, entry):
    return [[entry(i, j) for j in range(1, n + 1)] for i in range(1, n + 1)]


# b, d, a, and the inverse that the paper gives, with its misprints corrected.
EXAMPLES = [
    ([-2, 1, -1], [2, 2, 2, -3], [-1, 1, 3], None),
    ([1] * 3, [-1, -2, -2, Fraction(-3, 4)], [1] * 3, table(4, max)),
    ([-9, -4, -1], [25, 13, 5, 1], [-9, -4, -1],
     table(4, lambda i, j: Fraction([36, 100, 244, 820][min(i, j) - 1], 576))),
    ([-1] * 4, [2] * 5, [-1] * 4, table(5, lambda i, j: Fraction(min(i, j) * (6 - max(i, j)), 6))),
    ([-1] * 4, [1, 3, 1, 1, 1], [-1] * 4,
     [[1.5, 0.5, 0, -0.5, -0.5], [0.5, 0.5, 0, -0.5, -0.5], [0, 0, 0, -1, -1],
      [-0.5, -0.5, -1, -0.5, -0.5], [-0.5, -0.5, -1, -0.5, 0.5]]),
]


def check(name, text, b, d, a, answer):
    n = len(d)
    matrix = tridiagonal(b, [Fraction(x) for x in d], a)
    shown = {label: numbers(body.strip().splitlines())
             for label, body in re.findall(r"^(\w+) =([-\d.\s]+)", text, re.MULTILINE)}
    f = [determinant([row[:k] for row in matrix[:k]]) for k in range(n + 1)]
    g = [determinant([row[k:] for row in matrix[k:]]) for k in range(n + 1)]
    expect_close(f"{name}: f", shown["f"], [f], 0)
    expect_close(f"{name}: g", shown["g"], [g], 0)
    expect(text.endswith("singular") == (answer is None) == (f[n] == 0), f"{name}: the verdict")
    if answer is not None:
        expect(inverse(matrix) == answer, f"{name}: the paper's answer is not the inverse")
        r = table(n, lambda i, j: f[min(i, j) - 1] * g[max(i, j)] / f[n])
        s = table(n, lambda i, j: math.prod(-x for x in a[i - 1:j - 1] + b[j - 1:i - 1]))
        expect_close(f"{name}: R", shown["R"], r, SIX_DIGITS)
        expect_close(f"{name}: S", shown["S"], s, 0)
        expect_close(f"{name}: inverse", shown["inverse"], answer, SIX_DIGITS)


sections = printed().strip().split("\n\n")
expect(len(sections) == len(EXAMPLES), f"{len(sections)} examples")
for number, (section, example) in enumerate(zip(sections, EXAMPLES), 1):
    check(f"Example {number}", section, *example)
