"""Fills arrays of any layout through functions that take only contiguous ones."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = TypeVar("Array", bound=NDArray[Any])


def element_type(out: NDArray[Any]) -> np.dtype[Any]:
    """The dtype of an argument `out`, without its byte order."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out is {out!r:.60}, and must be a NumPy array, such as numpy.empty(n)")
    # Even a native byte order, if it is spelled out, changes the format of the array's buffer.
    return np.dtype(out.dtype.type)


def fill_in_c_order(out: Array, dtype: np.dtype[Any], fill: Callable[[NDArray[Any]], None]) -> Array:
    """Has `fill` write into `out` itself where it can, and into a copy where it cannot."""
    flags = out.flags
    if not flags.writeable:
        raise ValueError("out is read-only")
    if flags.c_contiguous and flags.aligned and out.dtype.isnative and out.ndim > 0:
        fill(out.view(dtype, np.ndarray))
    else:
        values = np.empty(out.size, dtype)
        fill(values)
        out[...] = values.reshape(out.shape)
    return out
