"""What NumPy does with a bit generator beyond its documented protocol, and what differs between releases."""

import copy
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.random import Generator, RandomState

import luxrand


@pytest.mark.parametrize("wrapper", [Generator, RandomState])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_generators_are_copied_with_their_position(make, wrapper, duplicate):
    rng = wrapper(make(7))
    rng.normal()
    assert np.array_equal(duplicate(rng).normal(size=9), rng.normal(size=9))


def test_a_copied_generator_has_the_same_children(make):
    rng = Generator(make(7))
    assert copy.deepcopy(rng).spawn(1)[0].random() == rng.spawn(1)[0].random()


def test_the_holder_of_the_lock_can_use_the_engine():
    engine, found = luxrand.Ranluxpp(7), []

    def use():
        with engine.lock:
            engine.state = engine.state
            found.extend([Generator(engine).random(), engine.random_raw(), copy.copy(engine).state])

    # A thread, so that a deadlock fails the test and does not hang it.
    thread = threading.Thread(target=use, daemon=True)
    thread.start()
    thread.join(60)
    assert found[2:] == [luxrand.Ranluxpp(7).advance(2).state]


def test_a_signal_handler_can_save_the_state_during_a_fill():
    engine, out, saved = luxrand.Engine("ranluxpp", 7, kernel="reference"), np.zeros(10**8), []

    def save(*_):
        if out[0] != 0 and not saved:
            saved.append(None)
            assert engine.lock.acquire(blocking=False), "reading the state would deadlock"
            engine.lock.release()
            saved.append(engine.state["state"]["checkpoint"])
            raise InterruptedError

    previous = signal.signal(signal.SIGALRM, save)
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        with pytest.raises(InterruptedError):
            engine.fill(out)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert saved[1] == luxrand.Ranluxpp(7).advance(np.count_nonzero(out)).checkpoint()


def test_raw_draws_and_fills_wait_for_the_same_lock():
    engine = luxrand.Ranluxpp(7)
    with ThreadPoolExecutor(1) as pool:
        with engine.lock:
            raw = pool.submit(engine.random_raw, 5)
            with pytest.raises(TimeoutError):
                raw.result(0.05)
            engine.fill(np.empty(3))
        assert np.array_equal(raw.result(), luxrand.Ranluxpp(7).random_raw(8)[3:])


@pytest.fixture
def make_global():
    previous = np.random.get_bit_generator()
    yield np.random.set_bit_generator
    np.random.set_bit_generator(previous)


@pytest.mark.parametrize(
    "spec_and_seed",
    [
        lambda seed: luxrand.Engine("gsl-ranlxd2", seed),
        lambda seed: luxrand.Engine("ranluxpp", seed),
        lambda seed: luxrand.Mixmax(seed),
        lambda seed: luxrand.Mixmax(seed, n=17),
        lambda seed: luxrand.Ranluxpp(seed, luxury=389),
        lambda seed: luxrand.Cascade(seed),
    ],
)
def test_the_global_seed_keeps_the_engine(make_global, spec_and_seed):
    engine, expected = spec_and_seed(1), spec_and_seed(5)
    make_global(engine)
    firsts = set()
    for _ in range(3):
        np.random.seed()
        assert engine.spec == expected.spec
        firsts.add(np.random.random())
    assert len(firsts) == 3
    np.random.seed(5)
    assert np.array_equal(np.random.random(30), expected.fill(np.empty(30)))


def test_the_global_bit_generator_still_takes_any_saved_state(make_global):
    engine = luxrand.Mixmax(1, n=17)
    make_global(engine)
    assert luxrand.Mixmax(5).spec != engine.spec
    for save in [
        lambda: luxrand.Mixmax(5).advance(3).state,
        lambda: luxrand.Mixmax(5, n=256).state,
        lambda: RandomState(luxrand.Mixmax(5)).get_state(legacy=False),
    ]:
        engine.state = luxrand.Mixmax(1, n=17).state
        state = save()
        np.random.set_state(state)
        assert engine.state["state"] == state["state"]
