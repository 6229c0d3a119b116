"""The functions that need no engine, from plain Python."""

import subprocess
import sys

import numpy as np
import pytest

import luxrand

LAST = 2**64 - 1


@pytest.mark.parametrize(("seed", "stream", "position"), [(7, 0, 0), (0, 1234, 101), (LAST, LAST, LAST)])
def test_they_give_the_engines_numbers(seed, stream, position):
    def rng():
        return luxrand.Generator(luxrand.Ranluxpp(seed, stream).advance(position))

    for out in (np.empty(1000), np.empty((3, 4), order="F"), np.empty(9)[::2], np.empty(()), np.empty(0)):
        assert luxrand.ranluxpp_f64_at(seed, stream, position, out) is out
        assert np.array_equal(out, rng().random(out.shape))
        luxrand.ranluxpp_normal_at(seed, stream, position, out)
        assert np.array_equal(out, rng().standard_normal(out.shape))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((-1, 0, 0, np.empty(1)), ValueError, "seed is -1"),
        ((0, 1.0, 0, np.empty(1)), TypeError, "stream is 1.0"),
        ((0, 0, 2**64, np.empty(1)), ValueError, "position is"),
        ((0, 0, 0, 100), TypeError, "numpy.empty"),
        ((0, 0, 0, np.empty(1, np.float32)), TypeError, "float64"),
        ((0, 0, 0, np.frombuffer(bytes(8))), ValueError, "read-only"),
    ],
)
def test_errors_name_the_value(arguments, error, message):
    with pytest.raises(error, match=message):
        luxrand.ranluxpp_f64_at(*arguments)


def test_the_package_does_not_import_numba():
    subprocess.run(
        [sys.executable, "-c", "import sys, luxrand; sys.exit('numba' in sys.modules)"], check=True
    )
