"""Times the bit generators against NumPy's own, and against GSL's ranlxd2 where GSL is installed.

They take turns, and the table has the best time of each.
"""

import ctypes
import ctypes.util
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

import luxrand

SIZE = 4096
CALLS = 8
ROUNDS = 500
JOBS = ("fill", "random", "standard_normal")


class StockGsl(np.random.BitGenerator):
    """GSL's own ranlxd2 at seed 1, called by NumPy with no Python in between. It serves doubles only."""

    def __init__(self, path: str) -> None:
        super().__init__(0)
        gsl, pointer = ctypes.CDLL(path), ctypes.c_void_p
        gsl.gsl_rng_alloc.restype = pointer
        # The fields of NumPy's bitgen_t are state, next_uint64, next_uint32 and next_double.
        bitgen = ctypes.cast(self.ctypes.bit_generator, ctypes.POINTER(pointer))
        bitgen[0] = gsl.gsl_rng_alloc(pointer.in_dll(gsl, "gsl_rng_ranlxd2"))
        bitgen[3] = ctypes.cast(gsl.gsl_rng_uniform, pointer)


def jobs(engine: np.random.BitGenerator) -> dict[str, Callable[[], object]]:
    rng, out = np.random.Generator(engine), np.empty(SIZE)
    calls: dict[str, Callable[[], object]] = {"random": partial(rng.random, out=out)}
    if not isinstance(engine, StockGsl):
        calls["standard_normal"] = partial(rng.standard_normal, out=out)
    if isinstance(engine, luxrand.BitGenerator):
        calls["fill"] = partial(engine.fill, out)
    return calls


def main() -> None:
    engines = {
        "NumPy's `PCG64`": np.random.PCG64(1),
        "NumPy's `MT19937`": np.random.MT19937(1),
        "`Ranluxpp`": luxrand.Ranluxpp(1),
        "`Mixmax`": luxrand.Mixmax(1),
        "`Mixmax(n=17)`": luxrand.Mixmax(1, n=17),
        "`Cascade`": luxrand.Cascade(1),
        '`Engine("gsl-ranlxd2")`': luxrand.Engine("gsl-ranlxd2"),
    }
    if path := ctypes.util.find_library("gsl"):
        engines["GSL's `ranlxd2`"] = stock = StockGsl(path)
        ours = luxrand.Engine("gsl-ranlxd2").fill(np.empty(SIZE))
        assert np.array_equal(np.random.Generator(stock).random(SIZE), ours)

    work = {(name, job): call for name, engine in engines.items() for job, call in jobs(engine).items()}
    best = dict.fromkeys(work, float("inf"))
    for _ in range(ROUNDS):
        for key, call in work.items():
            best[key] = min(best[key], timeit.timeit(call, number=CALLS) * 1e9 / (CALLS * SIZE))

    print(f"NumPy {np.__version__}, kernel {luxrand.Ranluxpp(1).kernel}; ns a double\n")
    print("| bit generator |", " | ".join(f"`{job}`" for job in JOBS), "|\n|---|---|---|---|")
    for name in engines:
        cells = (f"{best[name, job]:.1f}" if (name, job) in best else "" for job in JOBS)
        print(f"| {name} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
