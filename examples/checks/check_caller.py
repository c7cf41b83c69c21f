"""Each caller of the C wrapper prints the same four results, and the code for a singular matrix."""
from fractions import Fraction

import cofactors
from expect import expect, printed

a = cofactors.tridiagonal([1, 2, 3], [Fraction(x) for x in (0, 4, 5, 6)], [7, -1, 2])
x, b = cofactors.inverse(a), [1, 2, 3, 4]
wanted = [("determinant", [cofactors.determinant(a)]),
          *(("column", column) for column in zip(*x)),
          ("diagonal", [row[i] for i, row in enumerate(x)]),
          ("solution", [sum(p * q for p, q in zip(row, b)) for row in x]),
          ("info", [1])]

lines = printed().splitlines()
expect(len(lines) == len(wanted), f"{len(lines)} lines")
for line, (name, values) in zip(lines, wanted):
    label, *words = line.split()
    expect(label == name and len(words) == len(values), line)
    for word, exact in zip(words, values):
        expect(abs(Fraction(float(word)) - exact) <= abs(exact) / 2**52, f"{line}: not {exact}")
