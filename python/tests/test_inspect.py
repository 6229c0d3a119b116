from pathlib import Path

import pytest

import luxrand


def test_a_log_tells_its_states_and_their_engines(tmp_path: Path):
    engine = luxrand.Engine("clhep-mixmax", 7)
    log = f"Run 1\nVTX {engine.export('vec').decode().replace(chr(10), ' ')}\nUvec 3630501711 1 2 3\n"
    (tmp_path / "log").write_text(log)
    ours, foreign = luxrand.inspect(log)
    assert [ours, foreign] == luxrand.inspect(tmp_path / "log") == luxrand.inspect(log.encode("utf-16"))
    assert (ours.line, ours.name, ours.fault) == (2, "VTX", None)
    assert [(fit.spec, fit.legacy) for fit in ours.fits] == [
        ("clhep-mixmax", False),
        ("clhep-mixmax-legacy", True),
    ]
    assert luxrand.Engine(ours.fits[0].spec).load(ours.data).random_raw() == engine.random_raw()
    assert not foreign.fits and "MTwistEngine" in foreign.fault


def test_what_holds_no_state_is_refused(tmp_path: Path):
    with pytest.raises(ValueError, match="no saved state"):
        luxrand.inspect("run.log")
    with pytest.raises(FileNotFoundError):
        luxrand.inspect(tmp_path / "missing")


@pytest.mark.parametrize(
    ("spec", "format"), [("james-ranlux:luxury=4", "rluxut"), ("gsl-ranlxd1", "gsl"), ("mixmax:n=17", None)]
)
# The text of RLUXUT fits a second build too.
@pytest.mark.filterwarnings("ignore:.*james-ranlux-real8")
def test_a_state_that_tells_its_engine_loads_without_a_spec(tmp_path: Path, spec, format):
    engine = luxrand.Engine(spec, 7).advance(1000)
    (tmp_path / "state").write_bytes(engine.export(format) if format else engine.checkpoint().encode())
    for source in (tmp_path / "state", luxrand.inspect(tmp_path / "state")[0]):
        loaded = luxrand.load(source)
        assert (loaded.spec, loaded.random_raw()) == (engine.spec, engine.jumped(0).random_raw())


def test_a_file_may_be_given_by_its_name(tmp_path: Path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    engine = luxrand.Engine("clhep-ranlux", 7).advance(1000)
    Path("state.rndm").write_bytes(engine.export("status"))
    assert luxrand.inspect("state.rndm") == luxrand.inspect(Path("state.rndm"))
    expected = engine.random_raw()
    for load in (luxrand.load, luxrand.Engine("clhep-ranlux").load):
        assert load("state.rndm").random_raw() == load(Path("state.rndm")).random_raw() == expected
        with pytest.raises(ValueError, match=r"there is no file 'missing\.rndm'"):
            load("missing.rndm")


def test_a_state_that_may_be_cut_short_loads_with_a_warning():
    cut = luxrand.Engine("clhep-ranecu", 7).advance(10).export("status").rstrip()[:-1]
    for load in (luxrand.load, luxrand.Engine("clhep-ranecu").load):
        with pytest.warns(RuntimeWarning, match="cut"):
            load(cut)


def test_load_never_guesses_silently():
    mixmax = luxrand.Engine("clhep-mixmax", 7).export("vec")
    with pytest.warns(UserWarning, match="clhep-mixmax-legacy"):
        assert luxrand.load(mixmax).spec == luxrand.Engine("clhep-mixmax").spec
    for source, message in [
        (luxrand.Engine("luscher-ranlxd", 7).export("rlx104"), "ranlxs.* and .*ranlxd"),
        (2 * (mixmax.replace(b"\n", b" ") + b"\n"), "2 states"),
        ("Uvec 3630501711 1 2 3", "MTwistEngine"),
    ]:
        with pytest.raises(ValueError, match=message):
            luxrand.load(source)
