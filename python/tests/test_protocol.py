"""What NumPy's documentation promises of a bit generator."""

import copy
import gc
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.random import Generator, SeedSequence

import luxrand

CLASSES = [luxrand.Ranluxpp, luxrand.Mixmax, luxrand.Cascade, luxrand.Engine]


def raw(engine):
    return tuple(engine.random_raw(4).tolist())


@pytest.mark.parametrize("cls", CLASSES[:3])
def test_a_class_is_the_engine_of_its_name(cls):
    assert isinstance(cls(), np.random.BitGenerator)
    assert raw(cls(7, stream=2)) == raw(luxrand.Engine(cls.__name__.lower(), np.uint64(7), 2))
    assert len({raw(cls(*pair)) for pair in [(1, 2), (2, 1), (3, 0), (0, 0), (), (), (None, 1)]}) == 7


def test_an_engine_without_a_seed_has_its_own_default():
    assert luxrand.Engine("std-ranlux24").advance(9999).random_raw() == 9901578
    assert raw(luxrand.Engine("std-ranlux24", None)) != raw(luxrand.Engine("std-ranlux24", None))


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_continue_the_stream(make, duplicate):
    engine = make(7)
    Generator(engine).normal(size=5)
    engine.spawn(2)
    twin = duplicate(engine)
    assert (type(twin), twin.spec, twin.seed_seq.n_children_spawned) == (type(engine), engine.spec, 2)
    assert raw(twin) == raw(engine)


@pytest.mark.parametrize(
    ("name", "written_by"), [("ranluxpp-0.1.0-numpy-1", 1), ("ranluxpp-0.1.0", 2), ("ranluxpp-0.2.0", 1)]
)
def test_a_pickle_of_each_release_loads(name, written_by):
    if np.lib.NumpyVersion(np.__version__).major < written_by:
        pytest.skip("NumPy 1 cannot read the seed sequences that NumPy 2 pickles")
    saved = pickle.loads((Path(__file__).parent / f"{name}.pickle").read_bytes())
    engine = luxrand.Ranluxpp(7, 3).advance(1000)
    assert (raw(saved), raw(saved.spawn(1)[0])) == (raw(engine), raw(engine.spawn(1)[0]))


def test_the_pickled_generators_of_release_0_2_keep_numpys_samplers():
    saved = pickle.loads((Path(__file__).parent / "generators-0.2.0.pickle").read_bytes())
    assert [type(rng.bit_generator) for rng, _, _ in saved] == CLASSES
    for rng, normals, childs_normals in saved:
        assert type(rng) is Generator
        assert rng.normal(size=3).tolist() == normals
        assert rng.spawn(1)[0].normal(size=3).tolist() == childs_normals


def test_state_is_plain_data_and_reaches_a_running_generator(make):
    engine = make(7)
    rng = Generator(engine)
    rng.random(3)
    state = json.loads(json.dumps(engine.state))
    expected = rng.random(50)
    for target in (engine, type(engine)()):
        target.state = state
        assert target.spec == engine.spec == target.spawn(1)[0].spec
        assert np.array_equal((rng if target is engine else Generator(target)).random(50), expected)


def test_a_refused_state_changes_nothing():
    engine = luxrand.Ranluxpp(7)
    good = engine.state
    damaged = {"checkpoint": engine.checkpoint().replace("2048", "2047")}
    for bad, error, message in [
        (np.random.PCG64(1).state, ValueError, "PCG64"),
        ({**good, "state": luxrand.Cascade(1).state["state"]}, ValueError, "cascade"),
        ({**good, "state": damaged}, ValueError, "checksum"),
        ({**good, "state": 5}, ValueError, "checkpoint"),
        ("text", TypeError, "dict"),
    ]:
        with pytest.raises(error, match=message):
            engine.state = bad
        assert engine.state == good


def test_children_keep_the_spec_and_are_distinct_and_repeatable(make):
    parent = make(7)
    children = parent.spawn(2) + [rng.bit_generator for rng in Generator(parent).spawn(2)]
    family = [parent, *children, *children[0].spawn(2), *parent.jumped().spawn(1), *parent.jumped(2).spawn(1)]
    assert {(type(member), member.spec) for member in family} == {(type(parent), parent.spec)}
    firsts = [raw(member) for member in family]
    assert len(set(firsts)) == len(family)
    assert [raw(child) for child in make(7).spawn(4)] == firsts[1:5]
    assert raw(make(SeedSequence(7).spawn(1)[0])) == firsts[1]


def test_streams_have_different_children():
    assert len({raw(luxrand.Ranluxpp(7, stream).spawn(1)[0]) for stream in range(5)}) == 5


RESTORERS = {
    "luxrand.load": lambda saved: luxrand.load(saved.checkpoint()),
    "Engine.load": lambda saved: luxrand.Engine(saved.spec).load(saved.checkpoint()),
    "load with a seed": lambda saved: luxrand.Engine(saved.spec, 5).load(saved.checkpoint()),
    "state": lambda saved: with_state(luxrand.Engine("ranluxpp", 1, 3), saved.state),
}


def with_state(engine, state):
    engine.state = state
    return engine


@pytest.mark.parametrize("restore", RESTORERS.values(), ids=RESTORERS)
@pytest.mark.parametrize("spec", ["ranluxpp", "gsl-ranlxd2"])
def test_restored_engines_have_the_same_children_only_if_their_states_are_the_same(restore, spec):
    ranks = [luxrand.Engine(spec, seed).advance(position) for seed in (7, 8) for position in (0, 1, 5000)]
    children = [raw(child) for rank in ranks for child in restore(rank).spawn(2)]
    assert len(set(children)) == 2 * len(ranks)
    assert raw(pickle.loads(pickle.dumps(restore(ranks[0]))).spawn(1)[0]) == children[0]
    assert len({raw(restore(rank).jumped().spawn(1)[0]) for rank in ranks}) == len(ranks)


def test_going_back_to_its_own_state_keeps_an_engines_children():
    engine = luxrand.Ranluxpp(7, 3)
    state = engine.state
    children = engine.advance(9).spawn(1) + with_state(engine, state).spawn(1)
    assert list(map(raw, children)) == list(map(raw, luxrand.Ranluxpp(7, 3).spawn(2)))


@pytest.mark.parametrize("cls", CLASSES[:3])
def test_a_list_of_seeds_is_a_seed_sequence_as_in_numpy(cls):
    root = 0x8C3C010CB4754C905776BDAC5EE7501
    assert raw(cls([3, root])) == raw(cls(SeedSequence([3, root]))) != raw(cls([4, root]))
    assert raw(cls(np.array([3, 7]))) == raw(cls((3, 7))) != raw(cls([7, 3]))
    assert raw(cls([7])) == raw(cls(7))


def test_a_seed_sequence_gives_the_seed_and_the_stream():
    sequence = SeedSequence(2**100 + 1)
    engine = luxrand.Ranluxpp(sequence)
    assert engine.seed_seq is sequence
    assert raw(engine) == raw(luxrand.Ranluxpp(*sequence.generate_state(2, np.uint64)))
    fresh = luxrand.Mixmax()
    assert raw(luxrand.Mixmax(SeedSequence(fresh.seed_seq.entropy))) == raw(fresh)


@pytest.mark.parametrize("name", luxrand.catalog())
def test_every_engine_spawns(name):
    first, second = luxrand.Engine(name).spawn(2)
    assert raw(first) != raw(second)


def test_advance_equals_drawing_from_any_position(make):
    for used, delta in [(0, 0), (1, 5), (13, 1000), (700, 100_003)]:
        drawn, advanced = make(7), make(7)
        Generator(drawn).random(used + delta)
        Generator(advanced).random(used)
        assert advanced.advance(delta) is advanced
        assert advanced.state == drawn.state


def test_jumps_add_up_and_leave_the_original(make):
    engine = make(7)
    assert engine.jumped().jumped(2).state == engine.jumped(3).state
    assert engine.jumped().state == make(7).advance(0x9E3779B97F4A7C15).state
    assert engine.state == make(7).state


def test_the_ctypes_interface_draws():
    engine = luxrand.Ranluxpp(7)
    interface = engine.ctypes
    assert interface.next_double(interface.state) == Generator(luxrand.Ranluxpp(7)).random()


def test_a_generator_keeps_its_engine_alive_and_in_place():
    rng = Generator(luxrand.Ranluxpp(7))
    with pytest.raises(TypeError, match="twice"):
        rng.bit_generator.__init__(8)
    gc.collect()
    assert np.array_equal(rng.random(99), luxrand.Ranluxpp(7).fill(np.empty(99)))
