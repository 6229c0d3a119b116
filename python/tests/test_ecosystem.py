"""NumPy's and SciPy's samplers, processes, and a Dask cluster on this machine."""

import multiprocessing
import runpy
from pathlib import Path

import dask.array as da
import numpy as np
import pytest
from distributed import Client, LocalCluster
from numpy.random import Generator, RandomState
from scipy import stats
from scipy.stats import qmc

import luxrand

N = 20_000


def test_numpys_samplers_have_their_distributions(make):
    rng = np.random.default_rng(make(7))
    for sample, law in [
        (rng.random(N, np.float32), stats.uniform()),
        (rng.normal(size=N), stats.norm()),
        (rng.standard_exponential(N, np.float32), stats.expon()),
        (rng.gamma(2.5, size=N), stats.gamma(2.5)),
        (RandomState(make(8)).standard_t(5, N), stats.t(5)),
    ]:
        assert stats.kstest(sample, law.cdf).pvalue > 1e-4
    for counts in [np.bincount(rng.integers(37, size=N)), np.bincount(np.frombuffer(rng.bytes(N), np.uint8))]:
        assert stats.chisquare(counts).pvalue > 1e-4
    assert sorted(rng.permutation(100)) == list(range(100))


def test_the_langevin_example_agrees_with_theory(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "langevin.py"), run_name="__main__")
    assert "Luxrand: <x^2> = 0.8" in capsys.readouterr().out


def test_scipys_samplers_take_it(make):
    sample = stats.beta(2, 3).rvs(N, random_state=Generator(make(7)))
    assert stats.kstest(sample, stats.beta(2, 3).cdf).pvalue > 1e-4
    # This one spawns in its own way.
    sobols = [qmc.Sobol(2, rng=Generator(make(7))) for _ in range(2)]
    assert sobols[0].rng.bit_generator.spec == make(7).spec
    assert np.array_equal(sobols[0].random(8), sobols[1].random(8))


@pytest.mark.parametrize(
    ("dim", "skipped", "count"), [(1, 0, 5000), (5, 0, 5000), (300, 0, 200), (3, 10**6, 100)]
)
def test_halton_is_scipys_unscrambled_sequence(dim, skipped, count):
    # SciPy begins at the origin, and rounds once for each digit.
    expected = qmc.Halton(dim, scramble=False).fast_forward(skipped).random(count + 1)
    points = luxrand.Engine(f"halton:dim={dim}", 0).advance(skipped * dim).fill(np.empty((count + 1, dim)))
    np.testing.assert_allclose(points, expected, rtol=2e-15, atol=0)
    assert np.array_equal(
        luxrand.Engine(f"halton:dim={dim}").advance(skipped * dim).fill(np.empty(dim)), points[1]
    )


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_processes_give_the_sequential_numbers(method):
    parts = [(luxrand.Mixmax(7, n=17).advance(1000 * i), np.empty(1000)) for i in range(5)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        found = pool.starmap(luxrand.BitGenerator.fill, parts)
    assert np.array_equal(np.concatenate(found), Generator(luxrand.Mixmax(7, n=17)).random(5000))


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster, timeout=120) as client:
        yield client


def test_dask_workers_take_generators(client, make):
    futures = client.map(lambda rng: rng.normal(size=100), Generator(make(7)).spawn(4))
    assert np.array_equal(
        client.gather(futures), [rng.normal(size=100) for rng in Generator(make(7)).spawn(4)]
    )


def test_each_chunk_of_a_dask_array_is_a_child(client, make):
    array = da.random.default_rng(make(7)).standard_normal(400, chunks=100)
    expected = np.concatenate([rng.standard_normal(100) for rng in Generator(make(7)).spawn(4)])
    assert np.array_equal(client.compute(array).result(), expected)


def test_dask_arrays_choose_and_permute(client):
    rng = da.random.default_rng(luxrand.Engine("gsl-ranlxd2", 7))
    assert sorted(client.compute(rng.permutation(da.arange(20, chunks=5))).result()) == list(range(20))
    assert set(client.compute(rng.choice(3, size=100, chunks=50)).result()) == {0, 1, 2}
