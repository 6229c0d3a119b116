"""Times Luxrand's bit generators against NumPy's own, alternating, and prints a table of the best times."""

import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

import luxrand

SIZE = 4096
CALLS = 20
ROUNDS = 60


def jobs(engine: np.random.BitGenerator) -> dict[str, Callable[[], object]]:
    rng, out = np.random.Generator(engine), np.empty(SIZE)
    fill = {"fill": partial(engine.fill, out)} if isinstance(engine, luxrand.BitGenerator) else {}
    return fill | {name: partial(getattr(rng, name), out=out) for name in ("random", "standard_normal")}


def main() -> None:
    engines = {
        "MT19937": np.random.MT19937(1),
        "PCG64": np.random.PCG64(1),
        "Philox": np.random.Philox(1),
        "Ranluxpp": luxrand.Ranluxpp(1),
        "Mixmax": luxrand.Mixmax(1),
        "Mixmax(n=17)": luxrand.Mixmax(1, n=17),
        "Cascade": luxrand.Cascade(1),
        'Engine("gsl-ranlxd2")': luxrand.Engine("gsl-ranlxd2"),
    }
    work = {(name, job): call for name, engine in engines.items() for job, call in jobs(engine).items()}
    best = dict.fromkeys(work, float("inf"))
    for _ in range(ROUNDS):
        for key, call in work.items():
            best[key] = min(best[key], timeit.timeit(call, number=CALLS) * 1e9 / (CALLS * SIZE))

    kernel = luxrand.Ranluxpp(1).kernel
    print(f"NumPy {np.__version__}, kernel {kernel}; ns a double (speed relative to PCG64)\n")
    columns = {"fill": "random", "random": "random", "standard_normal": "standard_normal"}
    print("| bit generator |", " | ".join(f"`{job}`" for job in columns), "|\n|---|---|---|---|")
    for name in engines:
        times = [(best.get((name, job)), best["PCG64", rival]) for job, rival in columns.items()]
        print(
            f"| `{name}` |",
            " | ".join(f"{ns:.2f} ({rival / ns:.1f}x)" if ns else "" for ns, rival in times),
            "|",
        )


if __name__ == "__main__":
    main()
