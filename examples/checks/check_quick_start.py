"""tridiag(-1, 2, -1) has determinant n + 1 and inverse min(i, j) (n + 1 - max(i, j)) / (n + 1)."""
from expect import expect, expect_close, numbers, printed

n = 3
*rows, last = printed().splitlines()
places = range(1, n + 1)
wanted = [[min(i, j) * (n + 1 - max(i, j)) / (n + 1) for j in places] for i in places]
expect_close("inverse", numbers(rows), wanted, 0)
expect(last == f"determinant {n + 1}", last)
