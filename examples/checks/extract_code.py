"""Turns the C++ blocks of a Markdown page into one program: extract_code.py PAGE OUTPUT.

A page has either one whole program, or fragments that continue one another.
"""
import pathlib
import re
import sys

page, output = map(pathlib.Path, sys.argv[1:])
code = "".join(re.findall(r"^```cpp\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S))
if not code:
    sys.exit(f"{page} has no C++ block")
if "int main(" not in code:
    lines = code.splitlines(keepends=True)
    code = (
        "#undef NDEBUG\n#include <continuant/continuant.hpp>\n#include <cassert>\n"
        + "".join(line for line in lines if line.startswith("#"))
        + "namespace ct = continuant;\nint main() {\n"
        + "".join(line for line in lines if not line.startswith("#"))
        + "}\n"
    )
output.write_text(code, encoding="utf-8")
