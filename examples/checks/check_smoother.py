"""The smoother example against a Kalman filter and a Rauch-Tung-Striebel backward pass."""
import math

from expect import expect, expect_close, numbers, printed
from noise import Noise

N, Q, R, GAP = 1_000_000, 0.01, 1.0, range(600_000, 601_000)

noise = Noise()
walk = mean = variance = 0.0
means, variances, log_densities = [], [], []
for t in range(N):
    walk += math.sqrt(Q) * noise.normal()
    surprise = walk + math.sqrt(R) * noise.normal() - mean
    variance += Q
    if t not in GAP:
        spread = variance + R
        log_densities.append(-(math.log(2 * math.pi * spread) + surprise**2 / spread) / 2)
        mean += variance / spread * surprise
        variance *= R / spread
    means.append(mean)
    variances.append(variance)

for t in reversed(range(N - 1)):
    predicted = variances[t] + Q
    gain = variances[t] / predicted
    means[t] += gain * (means[t + 1] - means[t])
    variances[t] += gain**2 * (variances[t + 1] - predicted)

_, *rows, last = printed().splitlines()
expect(len(rows) == 7, f"{len(rows)} rows")
for t, mean, variance in numbers(rows):
    expect_close(f"mean at {t}", mean, means[int(t)], 1e-9)
    expect_close(f"variance at {t}", variance, variances[int(t)], 1e-10)
expect_close("log-likelihood", float(last.split()[1]), math.fsum(log_densities), 1e-3)
