"""The arguments of a sampler, read and refused as NumPy's own `Generator` does it."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._core import Variates

Doubles: TypeAlias = float | NDArray[np.float64]

_WORD = 2**64

# The least and the greatest value of each dtype that `integers` gives.
_LIMITS: dict[np.dtype[Any], tuple[int, int]] = {np.dtype(np.bool_): (0, 1)} | {
    np.dtype(code): (np.iinfo(np.dtype(code)).min, np.iinfo(np.dtype(code)).max) for code in "bBhHiIqQ"
}


def doubles(value: Any) -> Doubles:
    """A parameter as a float, or else as an array that has at least one dimension."""
    if isinstance(value, (float, int)):
        return float(value)
    if value is None or isinstance(value, str):
        raise TypeError(f"must be real number, not {type(value).__name__}")
    if isinstance(value, np.ndarray):
        array = np.asarray(value).astype(np.float64, casting="safe", copy=False)
    else:
        array = np.asarray(value, np.float64)
    return array if array.ndim else float(array)


def scales(value: Any) -> Doubles:
    """NumPy takes a scale that is NaN, and refuses one of -0.0."""
    scale = doubles(value)
    if np.any(np.signbit(scale) & ~np.isnan(scale)):
        raise ValueError("scale < 0")
    return scale


def poisson_means(value: Any) -> Doubles:
    mean = doubles(value)
    if isinstance(mean, float):
        least = most = mean
    else:
        least = mean.min(initial=0)
        most = mean.max(initial=0)
    if not least >= 0:
        raise ValueError(
            "lam < 0 or lam is NaN" if isinstance(mean, float) else "lam < 0 or lam contains NaNs"
        )
    if most > Variates.MAX_POISSON_MEAN:
        raise ValueError(
            f"lam value too large: {most:g} is above Luxrand's limit of {Variates.MAX_POISSON_MEAN:g}; "
            "NumPy's own method, numpy.random.Generator.poisson(rng, lam, size), goes further"
        )
    return mean


def is_scalar(bound: Any) -> bool:
    return isinstance(bound, (int, np.integer)) or np.ndim(bound) == 0


def empty_result(size: Any, dtype: Any, *parameters: Any) -> NDArray[Any]:
    """The array for a sampler's result. Its parameters must broadcast to `size`, if that is given."""
    if size is None:
        return np.empty(np.broadcast(*parameters).shape, dtype)
    out = np.empty(size, dtype)
    shape = np.broadcast(out, *parameters).shape
    if shape != out.shape:
        raise ValueError(
            f"Output size {out.shape} is not compatible with broadcast dimensions of inputs {shape}."
        )
    return out


def float_type(dtype: Any, method: str) -> Any:
    dtype = np.dtype(dtype)
    if dtype not in (np.float64, np.float32):
        raise TypeError(f"Unsupported dtype {dtype!r} for {method}")
    return dtype.type


def memory_of(out: Any, dtype: Any, size: Any) -> NDArray[Any]:
    """An argument `out` as a flat array, in the order of its memory, which is how NumPy fills it."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out is {out!r:.60}, and must be a NumPy array")
    flags = out.flags
    if not (flags.forc and flags.behaved and out.dtype.isnative):
        raise ValueError(
            "Supplied output array must be contiguous, writable, aligned, and in machine byte-order."
        )
    if out.dtype.type is not dtype:
        raise TypeError(
            f"Supplied output array has the wrong type. Expected {np.dtype(dtype)}, got {out.dtype}"
        )
    if size is not None and (tuple(size) if np.iterable(size) else (size,)) != out.shape:
        raise ValueError("size must match out.shape when used together")
    return out.view(dtype, np.ndarray).ravel("K")


def integer_type(dtype: Any) -> np.dtype[Any]:
    found: np.dtype[Any] = np.dtype(dtype)
    if not found.isnative:
        raise ValueError("Providing a dtype with a non-native byteorder is not supported.")
    if found not in _LIMITS:
        raise TypeError(f"Unsupported dtype {found!r} for integers")
    return found


def check_range(first: int, last: int, dtype: np.dtype[Any], endpoint: bool) -> None:
    """Refuses the integers from `first` to `last` if there are none, or if the dtype lacks some."""
    least, most = _LIMITS[dtype]
    if first < least:
        raise ValueError(f"low is out of bounds for {dtype}")
    if last > most:
        raise ValueError(f"high is out of bounds for {dtype}")
    if first > last and first == 0:
        raise ValueError("high < 0" if endpoint else "high <= 0")
    if first > last:
        raise ValueError("low > high" if endpoint else "low >= high")


def ranges(
    low: Any, high: Any, dtype: np.dtype[Any], endpoint: bool
) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """For arrays of bounds: each range's first integer modulo 2**64, and the distance to its last."""
    firsts, lasts = np.broadcast_arrays(_exact_integers(low), _exact_integers(high))
    if firsts.size == 0:
        return _words(firsts), _words(lasts)
    excluded = 0 if endpoint else 1
    check_range(int(firsts.min()), int(lasts.max()) - excluded, dtype, endpoint)
    # NumPy compares signed with unsigned integers exactly.
    empty = firsts > lasts if endpoint else firsts >= lasts
    if empty.any():
        check_range(int(firsts[empty][0]), int(lasts[empty][0]) - excluded, dtype, endpoint)
    words = _words(firsts)
    return words, _words(lasts) - words - np.uint64(excluded)


def _exact_integers(bounds: Any) -> NDArray[Any]:
    """An array of an integer dtype, or else of Python's integers. Fractions are cut off."""
    array = np.asarray(bounds)
    if array.dtype.kind in "biu":
        return array
    # A list of integers that no one dtype holds has just become floats, so it is read again.
    array = np.asarray(bounds, object)
    return np.array([int(bound) for bound in array.flat], object).reshape(array.shape)


def _words(integers: NDArray[Any]) -> NDArray[np.uint64]:
    return (integers % _WORD if integers.dtype == object else integers).astype(np.uint64)
