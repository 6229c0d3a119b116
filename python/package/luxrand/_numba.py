"""Teaches Numba the stateless functions.

Only Numba imports this file. It finds `register` through the entry point in `pyproject.toml`, and calls it
before it compiles anything.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.core.errors import TypingError
from numba.extending import overload

from . import _core
from ._stateless import ranluxpp_f64_at, ranluxpp_normal_at

# Compiled code names the function, and does not hold its address, so Numba can cache that code on disk.
_SYMBOL = "luxrand_python_fill_at"
_fill_at = types.ExternalFunction(
    _SYMBOL, types.void(types.uint8, types.uint64, types.uint64, types.uint64, types.voidptr, types.uintp)
)


def register() -> None:
    add_symbol(_SYMBOL, _core.address_of_fill_at())
    overload(ranluxpp_f64_at)(_implementer(normal=False))
    overload(ranluxpp_normal_at)(_implementer(normal=True))


def _implementer(normal: bool) -> Callable[..., Any]:
    """Numba gives such a function the types of a call's arguments, and compiles what it returns."""

    def implement(seed: Any, stream: Any, position: Any, out: Any) -> Callable[..., Any]:
        if not all(isinstance(argument, types.Integer) for argument in (seed, stream, position)):
            raise TypingError(f"seed, stream and position must be integers: {seed}, {stream}, {position}")
        if not (isinstance(out, types.Array) and out.dtype == types.float64 and out.mutable and out.aligned):
            raise TypingError(f"out must be a writable, aligned array of float64: {out}")
        direct = out.layout == "C"

        def fill(seed: Any, stream: Any, position: Any, out: Any) -> Any:
            if seed < 0 or stream < 0 or position < 0:
                raise ValueError("seed, stream and position must not be negative")
            if direct:
                _fill_at(normal, seed, stream, position, out.ctypes, out.size)
            else:
                values = np.empty(out.shape)
                _fill_at(normal, seed, stream, position, values.ctypes, values.size)
                out[...] = values
            return out

        return fill

    return implement
