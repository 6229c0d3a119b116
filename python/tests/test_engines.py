"""Fills, saved states, threads, interruptions and errors."""

import _thread
import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.random import Generator

import luxrand


def test_fills_and_numpy_draws_share_one_sequence(make):
    engine = make(7)
    rng = Generator(engine)
    parts = [part for n in (1, 0, 70_001, 13) for part in (rng.random(n), engine.fill(np.empty(n)))]
    assert np.array_equal(np.concatenate(parts), Generator(make(7)).random(140_030))


@pytest.mark.parametrize("name", [name for name in luxrand.catalog() if name != "entropy"])
def test_numpys_c_interface_gives_any_mix_of_draws(name):
    engine, twin = luxrand.Engine(name), luxrand.Engine(name)
    interface = engine.ctypes
    draws = [(interface.next_double, "f8"), (interface.next_uint64, "u8"), (interface.next_uint32, "u4")]
    order = np.random.default_rng(1)
    for kind, count in zip(order.integers(3, size=60), order.choice([1, 1, 1, 2, 7, 300], 60), strict=True):
        draw, dtype = draws[kind]
        assert [draw(interface.state) for _ in range(count)] == twin.fill(np.empty(count, dtype)).tolist()
    assert engine.random_raw() == twin.fill(np.empty(1, "u8"), "native")[0]
    assert engine.state == twin.state


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.uint64, np.ulonglong, np.uint32])
def test_any_layout_is_filled_in_c_order(dtype):
    expected = luxrand.Ranluxpp(7).fill(np.empty(12, dtype)).reshape(3, 4)
    wide = np.zeros((3, 8), dtype)
    unaligned = np.zeros(expected.nbytes + 1, np.uint8)[1:].view(dtype).reshape(3, 4)
    ordered = [np.empty((3, 4), np.dtype(dtype).newbyteorder(order)) for order in "<>"]
    for out in [
        np.empty((3, 4), dtype),
        np.empty((3, 4), dtype, order="F"),
        wide[:, ::2],
        unaligned,
        *ordered,
    ]:
        assert luxrand.Ranluxpp(7).fill(out) is out
        assert np.array_equal(out, expected)
    assert not wide[:, 1::2].any()
    assert luxrand.Ranluxpp(7).fill(np.empty((), dtype)) == expected[0, 0]
    assert luxrand.Ranluxpp(7).fill(np.empty((0, 3), dtype)).size == 0


def test_every_kernel_gives_the_same_numbers():
    engines = [luxrand.Engine("ranluxpp", 7, kernel=kernel) for kernel in luxrand.kernels()]
    for engine in engines:
        engine.state = luxrand.Engine("mixmax:n=17", 7).state
    assert [engine.kernel for engine in engines] == luxrand.kernels()
    assert len({engine.fill(np.empty(5000)).tobytes() for engine in engines}) == 1


def test_upstream_states_go_both_ways():
    engine = luxrand.Engine("std-ranlux48", 7).advance(1000)
    assert engine.output_bits == 48 and "libstdcxx" in engine.formats
    for state in [engine.checkpoint(), *map(engine.export, engine.formats)]:
        assert (
            luxrand.Engine("std-ranlux48").load(state).jumped(0).random_raw() == engine.jumped(0).random_raw()
        )


def test_threads_on_one_engine_lose_and_repeat_nothing():
    engine = luxrand.Ranluxpp(7)
    rng = Generator(engine)
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda i: engine.fill(np.empty(20_000)) if i % 2 else rng.random(20_000), range(40))
    assert np.array_equal(
        np.sort(np.concatenate(list(parts))), np.sort(Generator(luxrand.Ranluxpp(7)).random(800_000))
    )


@pytest.fixture
def interrupt_when():
    """Presses Ctrl-C from a Python thread, which can run only while the GIL is released."""

    def watch(condition):
        while not condition():
            time.sleep(0.001)
        _thread.interrupt_main()

    # A job in the background starts with the signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda condition: threading.Thread(target=watch, args=[condition], daemon=True).start()
    signal.signal(signal.SIGINT, previous)


def test_a_long_fill_releases_the_gil_and_can_be_interrupted(interrupt_when):
    engine, out = luxrand.Engine("ranluxpp", 7, kernel="reference"), np.zeros(10**8)
    with pytest.raises(KeyboardInterrupt):
        interrupt_when(lambda: out[0] != 0)
        engine.fill(out)
    made = np.count_nonzero(out)
    assert 0 < made < out.size
    assert engine.checkpoint() == luxrand.Ranluxpp(7).advance(made).checkpoint()


def test_an_engine_that_steps_says_so_and_can_be_interrupted(interrupt_when):
    engine = luxrand.Engine("clhep-ranlux64", 7)
    assert engine.advance(200_000).random_raw() == luxrand.Engine("clhep-ranlux64", 7).random_raw(200_001)[-1]
    before, soon = engine.state, time.monotonic() + 0.05
    with pytest.raises(ValueError, match="clhep-ranlux64 cannot jump"):
        engine.jumped()
    with pytest.raises(KeyboardInterrupt):
        interrupt_when(lambda: time.monotonic() > soon)
        engine.advance(2**30)
    assert engine.state == before


def test_entropy_says_what_it_cannot_do():
    engine = luxrand.Engine("entropy")
    assert len(set(engine.random_raw(100).tolist())) == 100
    for call in [
        lambda: engine.state,
        lambda: pickle.dumps(engine),
        lambda: engine.advance(1),
        engine.jumped,
    ]:
        with pytest.raises(TypeError, match="entropy has no"):
            call()
    with pytest.raises(ValueError, match="cannot be seeded"):
        luxrand.Engine("entropy", 1)


def test_a_degenerate_seed_draws_a_warning_at_the_callers_line():
    with pytest.warns(RuntimeWarning, match="fixed point") as caught:
        luxrand.Engine("midsquare:digits=2", 50)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: luxrand.BitGenerator(), TypeError, "base class"),
        (lambda: luxrand.Engine("ranlux++"), ValueError, "unknown engine `ranlux\\+\\+`.*ranluxpp"),
        (lambda: luxrand.Engine("ranlxd1"), ValueError, "did you mean gsl-ranlxd1"),
        (lambda: luxrand.Engine(""), ValueError, "unknown engine"),
        (lambda: luxrand.Engine(7), TypeError, "spec is 7"),
        (lambda: luxrand.Engine("ranluxpp:lux=3", None), ValueError, "no parameter `lux`"),
        (lambda: luxrand.Engine(kernel="sse"), ValueError, "unknown kernel `sse`"),
        (lambda: luxrand.Engine("matrix:file=no/such/file"), OSError, "no/such/file"),
        (
            lambda: luxrand.Engine("matrix:modulus=7,matrices=3,start=1").spawn(1),
            ValueError,
            "give the start",
        ),
        (lambda: luxrand.Engine("minstd", 1, 1), ValueError, "no stream numbers"),
        (lambda: luxrand.Engine("minstd", None, 1), ValueError, "no stream numbers"),
        (lambda: luxrand.Ranluxpp(-1), ValueError, "seed -1 is out of range"),
        (lambda: luxrand.Ranluxpp(2**64), ValueError, "SeedSequence"),
        (lambda: luxrand.Ranluxpp(10**9999), ValueError, "SeedSequence"),
        (lambda: luxrand.Engine("gsl-ranlxd2", [1, 2]), ValueError, "takes one.*SeedSequence"),
        (lambda: luxrand.Ranluxpp([1, -2]), ValueError, "negative"),
        (lambda: luxrand.Ranluxpp(1.5), TypeError, "seed is 1.5"),
        (lambda: luxrand.Ranluxpp(""), TypeError, "seed is ''"),
        (lambda: luxrand.Ranluxpp(1, -1), ValueError, "stream is -1"),
        (lambda: luxrand.Ranluxpp(1, luxury=7), ValueError, "luxury"),
        (lambda: luxrand.Mixmax(1, n=5), ValueError, "5"),
        (lambda: luxrand.Ranluxpp(1).advance(-1), ValueError, "delta is -1"),
        (lambda: luxrand.Ranluxpp(1).advance(1e9), TypeError, "must be an integer"),
        (lambda: luxrand.Ranluxpp(1).advance(1, "int"), ValueError, "f64, f32"),
        (lambda: luxrand.Ranluxpp(1).fill(5), TypeError, "numpy.empty"),
        (lambda: luxrand.Ranluxpp(1).fill(np.empty(3, np.int64)), TypeError, "int64"),
        (lambda: luxrand.Ranluxpp(1).fill(np.empty(3), "native"), ValueError, "f64 or open"),
        (lambda: luxrand.Ranluxpp(1).fill(np.frombuffer(bytes(8))), ValueError, "read-only"),
        (lambda: luxrand.Ranluxpp(1).export("gsl"), ValueError, "no state format"),
        (lambda: luxrand.Engine("minstd").load(luxrand.Engine("lcg").checkpoint()), ValueError, "not minstd"),
    ],
)
def test_errors_name_the_value(call, error, message):
    with pytest.raises(error, match=message):
        call()
