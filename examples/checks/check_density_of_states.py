"""The density of states against Dyson's equation, which grows the chain one site at a time."""
import math

from expect import expect_close, numbers, printed
from noise import Noise

N, DISORDER, ETA = 10_000, 1.5, 0.01


def self_energies(z, sites):
    """What each site feels of all those before it, with unit hopping."""
    felt = [0]
    for energy in sites[:-1]:
        felt.append(1 / (z - energy - felt[-1]))
    return felt


def row(energy, sites):
    z = complex(energy, ETA)
    sides = zip(sites, self_energies(z, sites), reversed(self_energies(z, sites[::-1])))
    density = [-(1 / (z - own - left - right)).imag / math.pi for own, left, right in sides]
    return [energy, density[0], density[N // 2], math.fsum(density) / N]


noise = Noise()
chain = [DISORDER * (noise.uniform() - 0.5) for _ in range(N)]
wanted = [row(step / 2, chain) for step in range(-6, 7)]
expect_close("table", numbers(printed().splitlines()[1:]), wanted, 1e-11)
