"""`invert` gives the answers that cofactors and closed forms give."""
import itertools
import math
import unittest
from fractions import Fraction

from cofactors import determinant, inverse, tridiagonal
from invert_case import (FIXTURES, OUT_OF_REACH, SINGULAR, InvertCase, market, parse_array,
                         second_difference)

MIRRORS = {"general": None, "symmetric": lambda x: x, "skew-symmetric": lambda x: -x,
           "hermitian": lambda x: x.conjugate()}


def sample(field, symmetry):
    unit = {"integer": 1, "real": 0.75, "complex": 1 + 0.5j}[field]
    lower, diag, upper = ([unit * x for x in xs] for xs in ([2, -3, 5], [0, 7, 1, -4], [6, 1, -2]))
    if MIRRORS[symmetry]:
        upper = [MIRRORS[symmetry](x) for x in lower]
    diag = [{"skew-symmetric": 0, "hermitian": x.real}.get(symmetry, x) for x in diag]
    return tridiagonal(lower, diag, upper)


def written(a, layout, field, symmetry):
    n = len(a)
    below = {"general": -n, "skew-symmetric": 1}.get(symmetry, 0)
    listed = [(i, j) for j in range(n) for i in range(n) if i - j >= below]
    text = (lambda x: f"{x.real} {x.imag}") if field == "complex" else str
    kind = f"{layout} {field} {symmetry}"
    if layout == "array":
        return market(kind, f"{n} {n}", *(text(a[i][j]) for i, j in listed))
    lines = [f"{i + 1} {j + 1} {text(a[i][j])}" for i, j in reversed(listed) if a[i][j]]
    return market(kind, f"{n} {n} {len(lines)}", *lines)


def ring(n, lower, diag, upper):
    """The circulant of order n >= 3 with these three entries in each row."""
    return market("coordinate real general", f"{n} {n} {3 * n}",
                  *(f"{i + 1} {(i + k) % n + 1} {x}" for i in range(n)
                    for k, x in enumerate((lower, diag, upper), -1)))


def norm(a):
    return max(sum(map(abs, column)) for column in zip(*a))


class Results(InvertCase):
    def assert_inverts(self, text, a):
        rows, comments = parse_array(self.invert(given=text).stdout)
        x = inverse(a)
        self.assertEqual([len(row) for row in rows], [len(a)] * len(a))
        for found, wanted in zip(sum(rows, []), sum(x, [])):
            self.assertLessEqual(abs(found - wanted), 1e-14 * abs(wanted))
        det = complex(*map(float, comments["determinant"].strip("()").split(",")))
        self.assertAlmostEqual(det / determinant(a), 1, 13)
        self.assertAlmostEqual(float(comments["condition number"]) / norm(a) / norm(x), 1, 13)

    def test_every_format_field_and_symmetry(self):
        for layout in ("coordinate", "array"):
            for field in ("real", "integer", "complex"):
                for symmetry in MIRRORS:
                    with self.subTest(kind=(layout, field, symmetry)):
                        a = sample(field, symmetry)
                        self.assert_inverts(written(a, layout, field, symmetry), a)

    def test_corners_in_every_format_field_and_symmetry(self):
        for layout, field, symmetry in itertools.product(
                ("coordinate", "array"), ("real", "integer", "complex"), MIRRORS):
            with self.subTest(kind=(layout, field, symmetry)):
                a = sample(field, symmetry)
                a[3][0] = 9 * a[1][0]
                a[0][3] = MIRRORS[symmetry](a[3][0]) if MIRRORS[symmetry] else -11
                self.assert_inverts(written(a, layout, field, symmetry), a)

    def test_a_ring_whose_every_cut_is_singular(self):
        self.assert_inverts(ring(3, 1, 0, 1), [[0, 1, 1], [1, 0, 1], [1, 1, 0]])

    def test_a_singular_ring_has_a_summary_but_no_inverse(self):
        for options in ([], ["-d"]):
            done = self.invert(*options, given=ring(7, -1, 2, -1), code=SINGULAR)
            self.assertEqual(done.stdout, "")
        for n in (7, 5001):
            words = self.invert("-s", given=ring(n, -1, 2, -1)).stdout.split()
            self.assertEqual((float(words[1]), float(words[-1])), (0, math.inf))

    def test_a_large_ring_gives_its_diagonal_but_no_condition_number(self):
        text = ring(5001, -1, 4, -1)
        printed = self.invert("-d", given=text).stdout
        self.assertIn("% condition number left out", printed)
        rows, _ = parse_array(printed)
        self.assertEqual(len(rows), 5001)
        self.assertLess(max(abs(x * math.sqrt(12) - 1) for x, in rows), 1e-15)
        self.assertIn("--diagonal", self.invert(given=text, code=OUT_OF_REACH).stderr)

    def test_rings_at_the_ends_of_the_range(self):
        huge = self.invert("-s", given=ring(5, -4e307, 1.6e308, -4e307)).stdout
        self.assertAlmostEqual(float(huge.split()[-1]), (4 + 2) / (4 - 2), 12)
        tiny = ring(5, -1e-320, 4e-320, -1e-320)
        self.assertIn("condition number left out", self.invert("-s", given=tiny).stdout)
        for options in ([], ["-d"]):
            done = self.invert(*options, given=tiny, code=OUT_OF_REACH)
            self.assertEqual(done.stdout, "")
            self.assertIn("overflow", done.stderr)

    def test_fixtures(self):
        for name, diagonals in {
            "general": ([-2.5, 3, 7], [0, 0.125, 0.4, -6], [15, -1, 2]),
            "symmetric": ([-9, -4, -1], [25, 13, 5, 1], [-9, -4, -1]),
            "hermitian": ([1 - 1j, 0.5 + 2j], [2, 3, -1], [1 + 1j, 0.5 - 2j]),
        }.items():
            with self.subTest(name):
                self.assert_inverts((FIXTURES / f"{name}.mtx").read_text(), tridiagonal(*diagonals))

    def test_a_symmetry_may_list_the_upper_triangle(self):
        text = market("coordinate complex hermitian", "2 2 2", "1 1 1 0", "1 2 3 4")
        self.assert_inverts(text, [[1, 3 + 4j], [3 - 4j, 0]])

    def test_a_pattern_is_ones_and_says_so(self):
        text = market("coordinate pattern symmetric", "2 2 2", "1 1", "2 1")
        self.assert_inverts(text, [[1, 1], [1, 0]])
        self.assertIn("taken as 1", self.invert(given=text).stderr)

    def test_digits_reach_the_last_place(self):
        n = 30
        rows, _ = parse_array(self.invert(given=second_difference(n)).stdout)
        for i in range(1, n + 1):
            for j in range(1, n + 1):
                exact = Fraction(min(i, j) * (n + 1 - max(i, j)), n + 1)
                ulp = Fraction(2)**(math.frexp(exact)[1] - 53)
                self.assertLessEqual(abs(Fraction(rows[i - 1][j - 1].real) - exact), ulp)

    def test_extreme_values_are_read_exactly(self):
        for field, value in [("real", 5e-324), ("real", 1.7976931348623157e308),
                             ("integer", 2**53), ("integer", -2**80)]:
            text = self.invert("-s", given=market(f"array {field} general", "1 1", str(value)))
            self.assertEqual(float(text.stdout.split()[1]), value)

    def test_a_determinant_may_exceed_double(self):
        text = market("coordinate real general", "2 2 2", "1 1 2e300", "2 2 -4e300")
        mantissa, power = self.invert("--summary", given=text).stdout.split()[1].split("e")
        self.assertAlmostEqual(float(mantissa), -8, 13)
        self.assertEqual(int(power), 600)

    def test_a_large_matrix_gives_its_diagonal_but_not_its_whole_inverse(self):
        n = 120_000
        text = second_difference(n)
        rows, _ = parse_array(self.invert("--diagonal", given=text).stdout)
        errors = [abs(x * (n + 1) / (i * (n + 1 - i)) - 1) for i, (x,) in enumerate(rows, 1)]
        self.assertEqual(len(errors), n)
        self.assertLess(max(errors), 1e-15)
        self.assertIn("--diagonal", self.invert(given=text, code=OUT_OF_REACH).stderr)

    def test_order_zero_has_determinant_one(self):
        rows, comments = parse_array(self.invert(given=market("array real general", "0 0")).stdout)
        self.assertEqual((rows, float(comments["determinant"])), ([], 1))

    def test_a_singular_matrix_has_a_summary_but_no_inverse(self):
        text = market("array real general", "2 2", "1", "2", "3", "6")
        for options in ([], ["-d"]):
            done = self.invert(*options, given=text, code=SINGULAR)
            self.assertEqual(done.stdout, "")
            self.assertIn("singular", done.stderr)
        words = self.invert("-s", given=text).stdout.split()
        self.assertEqual((float(words[1]), float(words[-1])), (0, math.inf))

    def test_overflow_in_the_last_column_prints_nothing(self):
        text = market("coordinate real general", "2 2 2", "1 1 1", "2 2 1e-320")
        for options in ([], ["-d"]):
            done = self.invert(*options, given=text, code=OUT_OF_REACH)
            self.assertEqual(done.stdout, "")
            self.assertIn("overflow", done.stderr)


unittest.main()
