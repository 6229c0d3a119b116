"""The known answers that every language shares, through `fill` and through NumPy's own calls."""

import hashlib
import json
from pathlib import Path

import numpy as np
import pytest

import luxrand

VECTORS = Path(__file__).parents[2] / "vectors"
DTYPES = {"f64": "<f8", "open": "<f8", "f32": "<f4", "u64": "<u8", "native": "<u8", "u32": "<u4"}
THROUGH_NUMPY = {
    "f64": lambda engine, n: np.random.Generator(engine).random(n),
    "u64": lambda engine, n: np.random.Generator(engine).integers(2**64, size=n, dtype=np.uint64),
    "u32": lambda engine, n: np.random.Generator(engine).integers(2**32, size=n, dtype=np.uint32),
    "native": lambda engine, n: engine.random_raw(n),
}

# Some recorded seeds are degenerate on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def rows(folder, wanted=lambda row: True):
    found = [
        json.loads(line) for file in sorted(folder.glob("*.jsonl")) for line in file.read_text().splitlines()
    ]
    found = list(filter(wanted, found))
    assert found
    return [pytest.param({**row, "folder": folder}, id=row["engine"][:40]) for row in found]


def seeded(row):
    spec = row["engine"].replace("file=", f"file={VECTORS}/")
    seed = [] if row.get("seed") is None else [int(value) for value in str(row["seed"]).split(",")]
    return luxrand.Engine(spec, seed, int(row.get("stream") or 0), luxury=row.get("luxury"))


@pytest.mark.parametrize("row", rows(VECTORS, lambda row: "variate" not in row))
def test_seeded_streams(row):
    engine = seeded(row)
    start = engine.advance(int(row.get("skip") or 0), row["type"]).state

    values = engine.fill(np.empty(row["count"], DTYPES[row["type"]]), row["type"])
    assert hashlib.sha256(values.tobytes()).hexdigest() == row["sha256"]
    if draw := THROUGH_NUMPY.get(row["type"]):
        engine.state = start
        assert np.array_equal(draw(engine, row["count"]), values)


# NumPy's interface has no directions.
@pytest.mark.parametrize("row", rows(VECTORS, lambda row: row.get("variate", "direction") != "direction"))
def test_variates(row):
    engine = seeded(row)
    rng = luxrand.Generator(engine)
    name, _, parameter = row["variate"].partition(":")
    value = parameter.partition("=")[2]
    dtype = np.dtype(DTYPES[row["type"]])
    sample = {
        "normal": lambda size: rng.standard_normal(size, dtype),
        "exponential": lambda size: rng.standard_exponential(size, dtype),
        "below": lambda size: rng.integers(int(value), size=size, dtype=dtype),
        "poisson": lambda size: rng.poisson(float(value), size),
    }[name]
    # An integer below n takes 32 bits more than n has.
    span = -(-((int(value) - 1).bit_length() + 32) // engine.output_bits) if name == "below" else 1
    engine.advance(int(row.get("skip") or 0) * span, "open")

    first = np.array([sample(None)], dtype)
    values = np.concatenate([first, sample(row["count"] - 1).astype(dtype)])
    assert hashlib.sha256(values.tobytes()).hexdigest() == row["sha256"]


@pytest.mark.parametrize("row", rows(VECTORS / "states") + rows(VECTORS / "files"))
def test_states_saved_by_other_libraries(row):
    engine = luxrand.Engine(row["engine"], luxury=row.get("luxury"))
    engine.load((row["folder"] / row["file"]).read_bytes())
    values = engine.fill(np.empty(len(row["next"]), DTYPES[row["type"]]), row["type"])
    assert values.view(f"<u{values.itemsize}").tolist() == [int(str(value), 0) for value in row["next"]]
