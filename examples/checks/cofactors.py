"""Determinants and inverses of small dense matrices, by cofactors: exact for exact entries."""


def without(a, row, column):
    return [r[:column] + r[column + 1:] for i, r in enumerate(a) if i != row]


def determinant(a):
    if not a:
        return 1
    return sum((-1)**j * x * determinant(without(a, 0, j)) for j, x in enumerate(a[0]) if x)


def inverse(a):
    det, places = determinant(a), range(len(a))
    return [[(-1)**(i + j) * determinant(without(a, j, i)) / det for j in places] for i in places]


def tridiagonal(lower, diag, upper):
    places = range(len(diag))
    return [[diag[i] if i == j else lower[j] if i == j + 1 else upper[i] if j == i + 1 else 0
             for j in places] for i in places]
