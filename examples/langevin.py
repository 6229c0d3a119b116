"""Langevin particles in a harmonic trap, checked against theory, with Luxrand's normals and with NumPy's.

An overdamped particle obeys dx = -x dt + sqrt(2) dW, in units where the trap's stiffness, the friction and kT
are 1. A step of Euler and Maruyama's method is x <- a x + b z, with a = 1 - dt, b = sqrt(2 dt) and a standard
normal z. After n steps from x = 0, the position is normal, with a variance of b^2 (1 - a^2n) / (1 - a^2).
"""

import math
import sys
import time

import numpy as np

import luxrand

PARTICLES = 20_000
STEPS = 500
TIME_STEP = 0.002
DAMPING = 1 - TIME_STEP
KICK = math.sqrt(2 * TIME_STEP)
ROUNDS = 3


def mean_square_position(rng: np.random.Generator) -> float:
    positions = np.zeros(PARTICLES)
    for _ in range(STEPS):
        positions *= DAMPING
        positions += rng.normal(0.0, KICK, PARTICLES)
    return float(np.mean(positions**2))


def main() -> None:
    theory = KICK**2 * (1 - DAMPING ** (2 * STEPS)) / (1 - DAMPING**2)
    error = theory * math.sqrt(2 / PARTICLES)
    print(f"theory:  <x^2> = {theory:.4f} +- {error:.4f}")

    # The two take turns, and the best time of each counts.
    makers = {"Luxrand": luxrand.default_rng, "NumPy": np.random.default_rng}
    found = {}
    seconds = dict.fromkeys(makers, math.inf)
    for _ in range(ROUNDS):
        for name, default_rng in makers.items():
            start = time.process_time()
            found[name] = mean_square_position(default_rng(7))
            seconds[name] = min(seconds[name], time.process_time() - start)

    for name in makers:
        print(f"{name + ':':8} <x^2> = {found[name]:.4f}, in {seconds[name]:.3f} s")
    print(f"The whole run is {seconds['NumPy'] / seconds['Luxrand']:.1f} times as fast with Luxrand.")
    if abs(found["Luxrand"] - theory) > 4 * error:
        sys.exit("The result is more than four standard errors from theory.")


if __name__ == "__main__":
    main()
