"""Times Luxrand against NumPy, and against Randompack and GSL's ranlxd2 where those are installed.

    python bench.py [variates] [calls] [engines]

The contenders of a table take turns, and it has the best CPU time of each. PyPI has `randompack`.
"""

import ctypes
import ctypes.util
import sys
import time
import timeit
from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, TypeVar

import numpy as np

import luxrand

SIZE = 4096
SLICE = 1e-3
ROUNDS = 25
JOBS = ("fill", "random", "standard_normal")

Key = TypeVar("Key", bound=Hashable)
Call = Callable[[], object]


def race(calls: dict[Key, Call]) -> dict[Key, float]:
    """The nanoseconds of each call, in the best of its slices."""
    timers = {key: timeit.Timer(call, timer=time.thread_time) for key, call in calls.items()}
    numbers = dict.fromkeys(calls, 1)
    for key, timer in timers.items():
        while min(timer.repeat(2, numbers[key])) < SLICE:
            numbers[key] *= 2
    best = dict.fromkeys(calls, float("inf"))
    for _ in range(ROUNDS):
        for key, timer in timers.items():
            best[key] = min(best[key], timer.timeit(numbers[key]) * 1e9 / numbers[key])
    return best


def print_gains(unit: str, rows: list[tuple[str, int, Call, str, Call]]) -> None:
    """A row has its work, the number of values in that, our call, and a rival with its call."""
    times = race({call: call for _, _, ours, _, theirs in rows for call in (ours, theirs)})
    print(f"| work | {unit} | rival | its time | gain |\n|---|--:|---|--:|--:|")
    for work, values, ours, rival, theirs in rows:
        cells = f"{times[ours] / values:.1f} | {rival} | {times[theirs] / values:.1f}"
        print(f"| {work} | {cells} | {times[theirs] / times[ours]:.2f}\N{MULTIPLICATION SIGN} |")


def against_numpy(work: str, values: int, call: Callable[[Any], object]) -> tuple[str, int, Call, str, Call]:
    return (
        work,
        values,
        partial(call, luxrand.default_rng(1)),
        "NumPy",
        partial(call, np.random.default_rng(1)),
    )


def variates() -> None:
    out = np.empty(SIZE)
    means = np.geomspace(0.1, 1e4, SIZE)
    np.random.default_rng(1).shuffle(means)
    rows = [
        against_numpy("`standard_normal(10**6)`", 10**6, lambda rng: rng.standard_normal(10**6)),
        against_numpy("normal, fill", SIZE, lambda rng: rng.standard_normal(out=out)),
        against_numpy("exponential, fill", SIZE, lambda rng: rng.standard_exponential(out=out)),
        against_numpy("uniform, fill", SIZE, lambda rng: rng.random(out=out)),
        against_numpy("integer below 6, fill", SIZE, lambda rng: rng.integers(6, size=SIZE)),
        *(
            against_numpy(f"Poisson, fill at mean {mean}", SIZE, lambda rng, m=mean: rng.poisson(m, SIZE))
            for mean in (0.1, 3.5, 100, 10_000)
        ),
        against_numpy("Poisson, a mean each from 0.1 to 10^4", SIZE, lambda rng: rng.poisson(means)),
    ]
    try:
        import randompack
    except ImportError:
        print("Randompack is not installed, so its rows are left out.\n")
    else:
        rng = luxrand.default_rng(1)
        normal = partial(rng.standard_normal, out=out)
        exponential = partial(rng.standard_exponential, out=out)
        rivals = {
            "Randompack's default": randompack.Rng(),
            "Randompack's RANLUX++": randompack.Rng("ranlux++"),
        }
        for name, rival in rivals.items():
            rows.append(("normal, fill", SIZE, normal, name, partial(rival.normal, out=out)))
            rows.append(("exponential, fill", SIZE, exponential, name, partial(rival.exp, out=out)))
    print_gains("ns a value", rows)


def calls() -> None:
    rows = [
        against_numpy("`random()`", 1, lambda rng: rng.random()),
        against_numpy("`standard_normal()`", 1, lambda rng: rng.standard_normal()),
        against_numpy("`normal(1.0, 2.0)`", 1, lambda rng: rng.normal(1.0, 2.0)),
        against_numpy("`exponential(2.0)`", 1, lambda rng: rng.exponential(2.0)),
        against_numpy("`integers(6)`", 1, lambda rng: rng.integers(6)),
        against_numpy("`poisson(3.5)`", 1, lambda rng: rng.poisson(3.5)),
        against_numpy("`standard_normal(3)`", 1, lambda rng: rng.standard_normal(3)),
        against_numpy("`normal(1.0, 2.0, 3)`", 1, lambda rng: rng.normal(1.0, 2.0, 3)),
        against_numpy(
            "`standard_normal()`, `random()` and `integers(6)` in turn",
            1,
            lambda rng: (rng.standard_normal(), rng.random(), rng.integers(6)),
        ),
    ]
    print_gains("ns a call", rows)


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


def jobs(engine: np.random.BitGenerator) -> dict[str, Call]:
    rng, out = np.random.Generator(engine), np.empty(SIZE)
    calls: dict[str, Call] = {"random": partial(rng.random, out=out)}
    if not isinstance(engine, StockGsl):
        calls["standard_normal"] = partial(rng.standard_normal, out=out)
    if isinstance(engine, luxrand.BitGenerator):
        calls["fill"] = partial(engine.fill, out)
    return calls


def engines() -> None:
    """The bit generators under NumPy's own samplers."""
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

    best = race({(name, job): call for name, engine in engines.items() for job, call in jobs(engine).items()})
    print("| bit generator, ns a double |", " | ".join(f"`{job}`" for job in JOBS), "|\n|---|---|---|---|")
    for name in engines:
        cells = (f"{best[name, job] / SIZE:.1f}" if (name, job) in best else "" for job in JOBS)
        print(f"| {name} |", " | ".join(cells), "|")


def main() -> None:
    tables = {table.__name__: table for table in (variates, calls, engines)}
    if not set(sys.argv[1:]) <= set(tables):
        sys.exit(__doc__)
    print(f"NumPy {np.__version__}, kernel {luxrand.Ranluxpp(1).kernel}; a fill is {SIZE} values")
    for name in sys.argv[1:] or tables:
        print()
        tables[name]()


if __name__ == "__main__":
    main()
