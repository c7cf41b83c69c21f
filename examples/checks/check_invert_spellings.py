"""Files as people save them give the same output as the clean file."""
import re
import unittest

from invert_case import FIXTURES, InvertCase, market

CLEAN = (FIXTURES / "general.mtx").read_text()


class Spellings(InvertCase):
    def assert_same(self, variants, clean=CLEAN):
        wanted = self.invert(given=clean).stdout
        for name, variant in variants.items():
            with self.subTest(name):
                self.assertNotEqual(variant, clean)
                self.assertEqual(self.invert(given=variant).stdout, wanted)

    def test_encodings(self):
        # U+010A has a line feed among its bytes in UTF-16, and the comment outlasts one read.
        text = CLEAN.replace("pivot", "piv\u00f4t \u010a \U0001f600 " * 500)
        names = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
        self.assert_same({(name, mark): (mark + text).encode(name)
                          for name in names for mark in ("", "\ufeff")})
        self.assert_same({"code page": CLEAN.replace("zero.", "z\u00e9r\u00f4").encode("cp1252")})

    def test_line_ends(self):
        self.assert_same({
            "CRLF": CLEAN.replace("\n", "\r\n"),
            "CRLF in UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
            "CR": CLEAN.replace("\n", "\r"),
            "none at the end": CLEAN.rstrip(),
            "Ctrl-Z": CLEAN + "\x1a",
        })

    def test_blanks_and_comments(self):
        self.assert_same({
            "blank lines": "\n" + CLEAN.replace("\n", "\n \t\n\n"),
            "padding": "  " + CLEAN.replace(" ", " \t ").replace("\n", " \n  "),
            "no-break spaces": CLEAN.replace(" ", "\u00a0"),
            "comments among the data": CLEAN.replace("3 2 3\n", "% one\n3 2 3 % two\n") + "% end",
        })

    def test_banners(self):
        self.assert_same({"upper": CLEAN.upper(), "lower": CLEAN.lower(), "one %": CLEAN[1:]})

    def test_numbers(self):
        self.assert_same({
            "Fortran D": re.sub(r"(?<=\d)e", "D", CLEAN),
            "Fortran d": re.sub(r"(?<=\d)e", "d", CLEAN),
            "Fortran without a letter": CLEAN.replace("0.125", "125" + "0" * 97 + ".-100"),
            "bare points": CLEAN.replace("0.125", ".125").replace("3 7", "3 7."),
            "plus signs": CLEAN.replace("4 3 7", "+4 +3 +7"),
            "Unicode minus": CLEAN.replace("-", "\u2212"),
        })
        one_integer = market("array integer general", "1 1", "25")
        self.assert_same({word: one_integer.replace("25", word) for word in ("025", "25.0")},
                         one_integer)

    def test_indices_written_as_reals(self):
        self.assert_same({form: CLEAN.replace("4 3 7", form + " 7").replace("4 4 9", "4.0 4. 9e0")
                          for form in ("4.000e+00 3.000e+00", "0.4D1 300e-2", ".04e2 3.")})
        ten = market("coordinate real general", "10 10 10", *(f"{i} {i} 2" for i in range(1, 11)))
        self.assert_same({"1e1": ten.replace("10", "1e1")}, ten)

    def test_unsigned_integers(self):
        signed = market("array integer symmetric", "2 2", "3", "1", str(2**63))
        self.assert_same({"unsigned": signed.replace("integer", "unsigned-integer")}, signed)

    def test_explicit_zeros(self):
        zeros = "4 4 13\n1 1 0\n4 1 0\n1 3 -0.0\n1 4 0D-999"
        self.assert_same({"on and off the band": CLEAN.replace("4 4 9", zeros)})


unittest.main()
