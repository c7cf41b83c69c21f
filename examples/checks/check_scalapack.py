"""Usage: check_scalapack.py RANKS COMMAND...  The ranks form one grid, and pdgemm finds A X = I."""
import re
import sys

from expect import expect, printed

text = printed(sys.argv[2:])
reports = re.findall(r"on a (\d+) x (\d+) grid\n\|A X - I\| = (\S+)", text)
expect(len(reports) == 1, text)
rows, columns, residual = reports[0]
expect(int(rows) * int(columns) == int(sys.argv[1]), f"the grid is {rows} x {columns}")
# Rounding errors cannot all vanish, so zero would mean that nothing was compared.
expect(0 < float(residual) < 1e-9, f"the residual is {residual}")
