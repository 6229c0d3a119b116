"""Code that Numba compiles. Each function takes a second or more to compile, so there are few."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest

import luxrand

MANUAL = Path(__file__).parents[2] / "docs" / "python.md"


def run(folder, *arguments):
    """Runs its `program.py` in a process of its own, on two threads whatever this machine has."""
    environment = os.environ | {"NUMBA_NUM_THREADS": "2", "NUMBA_CACHE_DIR": str(folder)}
    subprocess.run(
        [sys.executable, folder / "program.py", *arguments], env=environment, check=True, timeout=600
    )


def test_compiled_calls_give_pythons_numbers():
    @numba.njit
    def fill(seed, position, out):
        luxrand.ranluxpp_f64_at(seed, 3, position, out[0])
        return luxrand.ranluxpp_normal_at(seed, 3, position, out[1, ::2])

    seed, out = np.uint64(2**64 - 1), np.zeros((2, 100))
    assert np.array_equal(fill(seed, 5, out), luxrand.ranluxpp_normal_at(seed, 3, 5, np.empty(50)))
    assert np.array_equal(out[0], luxrand.ranluxpp_f64_at(seed, 3, 5, np.empty(100)))
    assert not out[1, 1::2].any()
    with pytest.raises(ValueError, match="negative"):
        fill(seed, -1, out)
    with pytest.raises(numba.TypingError, match="array of float64"):
        fill(seed, 5, out.astype(np.float32))


def test_the_manuals_recipe_gives_one_result_on_one_and_two_threads(tmp_path):
    (recipe,) = [
        block for block in re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.S) if "prange" in block
    ]
    check = """
numba.set_num_threads(1)
assert np.array_equal(walk(7, 1000), ends) and np.array_equal(walk.py_func(7, 1000), ends)
assert len(set(ends)) == 1000
assert bool(walk.stats.cache_hits) == ("again" in sys.argv)
"""
    (tmp_path / "program.py").write_text(f"import luxrand, sys, numpy as np\n{recipe}{check}")
    run(tmp_path)
    # The second process has other addresses, and takes the compiled code from the disk.
    run(tmp_path, "again")


def test_a_race_for_one_generator_does_not_damage_the_engine(tmp_path):
    """The threads collide often enough only if two cores are free."""
    program = """
import luxrand, numba, numpy as np

@numba.njit(parallel=True)
def race(rng, out):
    for i in numba.prange(out.size):
        out[i] = rng.random()

out = np.empty(200_000)
for seed in range(40):
    engine = luxrand.Engine(["ranluxpp", "mixmax"][seed % 2], seed)
    race(np.random.Generator(engine), out)
    assert 0 <= out.min() and out.max() < 1
    assert luxrand.load(engine.checkpoint()).random_raw() == engine.random_raw()
"""
    (tmp_path / "program.py").write_text(program)
    run(tmp_path)
