"""The heat example against the closed form: an ADI step multiplies each sine mode by a number."""
import math

from expect import expect, expect_close, numbers, printed

NX, NY, DT, STEPS, MODES = 79, 49, 0.001, 20, [(1, 1), (2, 3)]


def factor(wave, index, n):
    """One axis's share of a mode after all the steps, at point `index` of n."""
    h = 1 / (n + 1)
    decay = 2 * DT * (math.sin(wave * math.pi * h / 2) / h)**2
    return ((1 - decay) / (1 + decay))**STEPS * math.sin(wave * math.pi * (index + 1) * h)


rows = numbers(printed().splitlines()[1:])
expect(len(rows) == 12, f"{len(rows)} rows")
for i, j, found in rows:
    wanted = sum(factor(p, i, NX) * factor(q, j, NY) for p, q in MODES)
    expect_close(f"temperature at {i}, {j}", found, wanted, 2e-12)
