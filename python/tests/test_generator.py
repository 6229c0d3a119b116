"""`luxrand.Generator`: its variates, and that it takes and refuses what NumPy's does."""

import copy
import pickle
import warnings

import numpy as np
import pytest
from scipy import special, stats

import luxrand

SAMPLERS = [
    ("random", {}),
    ("random", {"dtype": np.float32}),
    ("standard_normal", {}),
    ("standard_normal", {"dtype": "f4"}),
    ("standard_exponential", {"method": "inv"}),
    ("standard_exponential", {"dtype": np.float32}),
    ("normal", {"loc": 0.1, "scale": 3.3}),
    ("exponential", {"scale": 0.7}),
    ("poisson", {"lam": 0}),
    ("poisson", {"lam": 3.5}),
    ("poisson", {"lam": 1e9}),
    ("integers", {"low": 5, "high": 6}),
    ("integers", {"low": -3, "high": 3, "dtype": np.int8, "endpoint": True}),
    ("integers", {"low": 10**15}),
    ("integers", {"low": -(2**63), "high": 2**63}),
]


@pytest.mark.parametrize(("method", "arguments"), SAMPLERS)
def test_any_split_into_calls_gives_the_same_values(method, arguments):
    whole, split = luxrand.default_rng(7), luxrand.default_rng(7)
    sample = getattr(split, method)
    parts = [np.ravel(sample(**arguments, size=size)) for size in (None, (), 0, 3, (2, 150), None, 70_000)]
    assert np.array_equal(np.concatenate(parts), getattr(whole, method)(**arguments, size=70_306))
    assert split.bit_generator.state == whole.bit_generator.state != luxrand.Ranluxpp(7).state


def test_each_variate_is_the_quantile_of_an_open_draw(make):
    u = make(7).fill(np.empty(1000), "open")
    np.testing.assert_allclose(luxrand.Generator(make(7)).standard_normal(1000), special.ndtri(u), rtol=1e-14)
    np.testing.assert_allclose(luxrand.Generator(make(7)).exponential(2, 1000), -2 * np.log1p(-u), rtol=1e-14)
    assert np.array_equal(luxrand.Generator(make(7)).poisson(30, 1000), stats.poisson.ppf(u, 30))
    assert np.array_equal(luxrand.Generator(make(7)).random(1000), make(7).fill(np.empty(1000)))


def test_integers_add_low_and_take_a_u64_draw_for_the_full_range():
    outputs = luxrand.Ranluxpp(7).random_raw(100)
    assert luxrand.default_rng(7).integers(-2, 4, 100).tolist() == [-2 + (6 * int(x) >> 48) for x in outputs]
    words = luxrand.Ranluxpp(7).fill(np.empty(100, np.uint64))
    assert np.array_equal(luxrand.default_rng(7).integers(2**64, size=100, dtype=np.uint64), words)


@pytest.mark.parametrize(
    ("method", "arrays", "keywords"),
    [
        ("normal", [[[0.1], [-5]], [0, 0.3, 7]], {}),
        ("exponential", [np.arange(6.0).reshape(2, 3).T], {}),
        ("poisson", [[[0, 0.1, 12], [1e4, 3.5, 1e9]]], {}),
        ("integers", [[[-(2**63)], [4]], [5, 2**40, 2**63 - 1]], {"endpoint": True}),
        ("integers", [[0, 2**63, 2**64 - 1], [2**64]], {"dtype": np.uint64}),
        ("integers", [np.int8([-128, 5]), np.uint64([128, 6])], {"dtype": np.int8}),
    ],
)
def test_arrays_of_parameters_give_the_values_of_single_calls(method, arrays, keywords):
    shape = (2, *np.broadcast_shapes(*map(np.shape, arrays)))
    found = getattr(luxrand.default_rng(7), method)(*arrays, size=shape, **keywords)
    single = getattr(luxrand.default_rng(7), method)
    columns = [np.broadcast_to(np.array(array, object), shape).flat for array in arrays]
    assert found.ravel().tolist() == [single(*values, **keywords) for values in zip(*columns, strict=True)]


def read_only():
    return np.frombuffer(bytes(24))


# Each is the text of a call. NumPy's own generator tells what type and shape it gives, or what it raises.
CALLS = """
    random(); random(()); random(0); random([2, 3]); random(np.int8(2)); random(-1); random(2.0)
    random("a"); random(None, "f4"); random(3, float); random(3, None); random(3, int); random(3, ">f8")
    random(3, "nonsense"); random(out=np.empty(3)); random(3, out=np.empty(3)); random([3], out=np.empty(3))
    random(out=np.empty(())); random(4, out=np.empty(3)); random(out=np.empty(3, "f4"))
    random(dtype="f4", out=np.empty(3, "f4")); random(out=np.empty(6)[::2]); random(out=np.empty(3, ">f8"))
    random(out=read_only())
    standard_normal(); standard_normal(2, np.float32); standard_normal(2, np.float16)
    standard_normal(out=np.empty((2, 3), order="F")); standard_normal(out=np.empty((0, 3)))
    standard_exponential(); standard_exponential(2, "f4", "inv", np.empty(2, "f4"))
    standard_exponential(2, int)
    normal(); normal(1, 2); normal(np.float32(1), np.array(2)); normal(size=()); normal(0, 0, 3)
    normal([1]); normal([1, 2], [[1], [2]]); normal([1, 2], size=(3, 2)); normal([1, 2], size=3)
    normal([[1], [2]], size=2); normal([1, 2], [1, 2, 3]); normal([]); normal(0, -1); normal(0, -0.0)
    normal(0, [1, -1]); normal(0, -1, 0); normal(np.nan, np.nan); normal(np.inf, np.inf, 9)
    normal(np.nan, size=()); normal([1e308] * 50, 1e308); normal(None); normal(1j); normal(np.array([1j]))
    normal(True)
    normal(np.float64(1), np.float64(2)); exponential(np.float64(2)); poisson(np.float64(2)); normal(0, 0)
    exponential(); exponential(0, 2); exponential([1, 2]); exponential(-1); exponential(np.inf, 2)
    exponential([1, -1]); exponential([1, 2], 3)
    poisson(); poisson(0); poisson(2, ()); poisson(2, (2, 2)); poisson([1, 2]); poisson([])
    poisson([1, 2], 3); poisson(-1); poisson(np.nan); poisson([1, -1]); poisson(np.inf); poisson([1, 1e30])
    poisson(-0.0, 2)
    integers(5); integers(5, dtype=int); integers(2, dtype=bool); integers(2, dtype=np.bool_); integers(5.5)
    integers(5, size=()); integers(5, size=(2, 3), dtype="u2"); integers(2, size=9, dtype=bool)
    integers(5, size=-1); integers(np.array(5)); integers([5]); integers([1, 2], [[3], [4]])
    integers([2, 1], dtype=bool); integers([]); integers([1.5, 2.5], 9); integers([1, 2], 9, (3, 2))
    integers(0, 0, 0); integers(0, endpoint=True); integers(0); integers(5, 5); integers(-1, endpoint=True)
    integers(5, 4, endpoint=True); integers([1, 5], 5); integers(256, dtype="u1"); integers(257, dtype="u1")
    integers(256, dtype="u1", endpoint=True); integers(-1, 5, dtype="u8"); integers([-1, 0], 5, dtype="u8")
    integers([5, 257], dtype="u1"); integers(2**63 + 1); integers(3, dtype=bool); integers(5, dtype=float)
    integers(5, dtype=">i4"); integers(None); integers(np.nan); integers([1, 2], [3, 4, 5])
    integers([5, 2**63]); integers([5, 2**64])
"""


def outcome(rng, call):
    try:
        result = eval(f"rng.{call}")
    except Exception as error:
        return type(error)
    return type(result), np.shape(result), np.asarray(result).dtype


@pytest.mark.parametrize(
    "call", [call.strip() for line in CALLS.strip().splitlines() for call in line.split(";")]
)
def test_a_call_has_numpys_result_type_or_error(call):
    rng = luxrand.default_rng(7)
    found = outcome(rng, call)
    assert found == outcome(np.random.default_rng(7), call)
    if isinstance(found, type):
        assert rng.bit_generator.state == luxrand.Ranluxpp(7).state


def test_out_is_returned_and_filled_in_the_order_of_its_memory():
    out = np.empty((2, 3), order="F")
    assert luxrand.default_rng(7).standard_normal(out=out) is out
    assert np.array_equal(out.ravel("F"), luxrand.default_rng(7).standard_normal(6))


def test_a_mean_above_the_limit_names_numpys_method():
    rng = luxrand.default_rng(7)
    for mean in (1e17, [1, 1e17]):
        with pytest.raises(ValueError, match=r"numpy\.random\.Generator\.poisson"):
            rng.poisson(mean)
    assert np.random.Generator.poisson(rng, 1e17) == pytest.approx(1e17)


def test_inherited_samplers_and_the_variates_use_up_one_sequence(make):
    rng = luxrand.Generator(make(7))
    expected = make(7).fill(np.empty(3000))
    for start in range(0, 3000, 300):
        assert rng.uniform() == expected[start]
        rng.normal()
        assert np.array_equal(rng.uniform(size=297), expected[start + 2 : start + 299])
        rng.poisson()
    assert sorted(rng.choice(9, 9, replace=False)) == list(range(9))
    assert len(rng.bytes(5)) == 5


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_it_is_copied_and_spawned_as_itself(make, duplicate):
    rng = luxrand.Generator(make(7))
    rng.normal()
    twin = duplicate(rng)
    for one, other in [(rng, twin), (rng.spawn(1)[0], twin.spawn(1)[0])]:
        assert type(one) is type(other) is luxrand.Generator
        assert np.array_equal(one.normal(size=9), other.normal(size=9))


def test_scipy_takes_it():
    found = stats.norm.rvs(size=9, random_state=luxrand.default_rng(7))
    assert np.array_equal(found, luxrand.default_rng(7).standard_normal(9))
    assert stats.qmc.Sobol(2, rng=luxrand.default_rng(7)).random(8).shape == (8, 2)


def test_default_rng_takes_what_numpys_takes():
    rng = luxrand.default_rng(7)
    assert rng.bit_generator.state == luxrand.Ranluxpp(7).state
    assert luxrand.default_rng(rng) is rng is np.random.default_rng(rng)
    engine = luxrand.Mixmax(7)
    for holder in (engine, np.random.Generator(engine)):
        assert luxrand.default_rng(holder).bit_generator is engine
    for seed in ([3, 2**100], 2**100):
        assert (
            luxrand.default_rng(seed).random() == luxrand.default_rng(np.random.SeedSequence(seed)).random()
        )
    assert luxrand.default_rng().random() != luxrand.default_rng().random()
    with pytest.raises(TypeError, match="one of Luxrand's"):
        luxrand.default_rng(np.random.PCG64(7))


def test_only_numpys_own_generator_warns_on_haltons_points():
    halton = luxrand.Engine("halton:dim=1")
    with warnings.catch_warnings(action="error"):
        rng = copy.deepcopy(luxrand.Generator(halton))
    assert abs(rng.standard_normal(4095).mean()) < 1e-12
    for wrapper in (np.random.Generator, np.random.RandomState):
        with pytest.warns(RuntimeWarning, match="luxrand.Generator") as caught:
            wrapper(halton)
        assert caught[0].filename == __file__
