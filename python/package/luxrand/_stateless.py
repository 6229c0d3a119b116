"""The numbers of RANLUX++ as a function of their seed, stream and position."""

from functools import partial
from typing import SupportsIndex

import numpy as np

from . import _core
from ._arrays import Array, element_type, fill_in_c_order
from ._seeding import unsigned


def ranluxpp_f64_at(seed: SupportsIndex, stream: SupportsIndex, position: SupportsIndex, out: Array) -> Array:
    """Fills `out` with the doubles of `Ranluxpp(seed, stream)` from `position` on, and returns it.

    There is no state, so any thread may call this, and so may code that Numba compiles. The three integers
    are from 0 to 2**64 - 1. `out` is an array of float64, which is filled in C order.
    """
    return _fill_at(False, seed, stream, position, out)


def ranluxpp_normal_at(
    seed: SupportsIndex, stream: SupportsIndex, position: SupportsIndex, out: Array
) -> Array:
    """`ranluxpp_f64_at` for the standard normals of `luxrand.Generator`. Each takes one position."""
    return _fill_at(True, seed, stream, position, out)


def _fill_at(
    normal: bool, seed: SupportsIndex, stream: SupportsIndex, position: SupportsIndex, out: Array
) -> Array:
    start = unsigned("seed", seed, 64), unsigned("stream", stream, 64), unsigned("position", position, 64)
    dtype = element_type(out)
    if dtype.type is not np.float64:
        raise TypeError(f"out has dtype {out.dtype}, and must have float64")
    return fill_in_c_order(out, dtype, partial(_core.fill_at, normal, *start))
