"""The random numbers of ../noise.hpp."""
import math
import random


class Noise:
    def __init__(self):
        # Python's generator is mt19937 too, but only this seeding matches the C++ default.
        state = [5489]
        for i in range(1, 624):
            state.append((1812433253 * (state[-1] ^ state[-1] >> 30) + i) % 2**32)
        self.engine = random.Random()
        self.engine.setstate((3, (*state, 624), None))

    def uniform(self):
        return (self.engine.getrandbits(32) + 0.5) / 2**32

    def normal(self):
        return math.sqrt(-2 * math.log(self.uniform())) * math.cos(2 * math.pi * self.uniform())
