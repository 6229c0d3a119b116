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


def rows(folder):
    found = [
        json.loads(line) for file in sorted(folder.glob("*.jsonl")) for line in file.read_text().splitlines()
    ]
    assert found
    return [pytest.param({**row, "folder": folder}, id=row["engine"][:40]) for row in found]


@pytest.mark.parametrize("row", rows(VECTORS))
def test_seeded_streams(row):
    spec = row["engine"].replace("file=", f"file={VECTORS}/")
    seed = [] if row.get("seed") is None else [int(value) for value in str(row["seed"]).split(",")]
    engine = luxrand.Engine(spec, seed, int(row.get("stream") or 0), luxury=row.get("luxury"))
    start = engine.advance(int(row.get("skip") or 0), row["type"]).state

    values = engine.fill(np.empty(row["count"], DTYPES[row["type"]]), row["type"])
    assert hashlib.sha256(values.tobytes()).hexdigest() == row["sha256"]
    if draw := THROUGH_NUMPY.get(row["type"]):
        engine.state = start
        assert np.array_equal(draw(engine, row["count"]), values)


@pytest.mark.parametrize("row", rows(VECTORS / "states") + rows(VECTORS / "files"))
def test_states_saved_by_other_libraries(row):
    engine = luxrand.Engine(row["engine"], luxury=row.get("luxury"))
    engine.load((row["folder"] / row["file"]).read_bytes())
    values = engine.fill(np.empty(len(row["next"]), DTYPES[row["type"]]), row["type"])
    assert values.view(f"<u{values.itemsize}").tolist() == [int(str(value), 0) for value in row["next"]]
