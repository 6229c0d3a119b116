"""A NumPy `Generator` that gives Luxrand's own variates."""

from math import inf
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _parameters as parameters
from ._core import Variates
from ._generators import BitGenerator, Ranluxpp
from ._seeding import Seed

_DOUBLE = np.float64
_INT64 = np.int64
_INT64_END = 2**63
_MAX_MEAN = Variates.MAX_POISSON_MEAN
# A parameter of one of these types needs no conversion.
_PLAIN = frozenset({float, int, np.float64})


def _flat(array: NDArray[Any]) -> NDArray[Any]:
    """A new array's elements. The buffer of an array with no dimensions cannot be filled."""
    return array if array.ndim else array.reshape(1)


class Generator(np.random.Generator):
    """NumPy's `Generator` on a Luxrand bit generator, with the variates that Luxrand has in every language.

    `random`, `standard_normal`, `normal`, `standard_exponential`, `exponential`, `integers` and `poisson`
    take NumPy's arguments. Each value is the inverse of its distribution function at a fixed number of the
    engine's outputs, so no split into calls changes the values. All other methods are NumPy's.

    Code that Numba compiles ignores these methods, and gets NumPy's. It can call `ranluxpp_normal_at`.
    """

    def __init__(self, bit_generator: BitGenerator) -> None:
        if not isinstance(bit_generator, BitGenerator):
            raise TypeError(
                f"bit_generator is {bit_generator!r:.60}, and must be one of Luxrand's, such as "
                "luxrand.Ranluxpp(7); luxrand.default_rng takes a seed"
            )
        with bit_generator._attaching_variates():
            super().__init__(bit_generator)
        self._lock = bit_generator.lock
        self._variates = Variates(bit_generator._core)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.bit_generator,)

    # In a call for a few values the time goes to Python, and not to the variates. So each method tests for
    # the usual arguments in place, and leaves all others to the functions of `_parameters`.

    def random(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        """Uniform numbers: the engine's `f64` or `f32` draws."""
        if size is None and out is None and dtype is _DOUBLE:
            with self._lock:
                return self._variates.random()
        return self._standard("random", size, dtype, out)

    def standard_normal(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        """Normal variates of mean 0 and standard deviation 1. A float32 is the float64, rounded."""
        if size is None and out is None and dtype is _DOUBLE:
            with self._lock:
                return self._variates.normal()
        return self._standard("standard_normal", size, dtype, out)

    def standard_exponential(
        self, size: Any = None, dtype: Any = np.float64, method: Any = "zig", out: Any = None
    ) -> Any:
        """Exponential variates of mean 1. `method` has no effect, since they always come by inversion."""
        if size is None and out is None and dtype is _DOUBLE:
            with self._lock:
                return self._variates.exponential()
        return self._standard("standard_exponential", size, dtype, out)

    def _standard(self, method: str, size: Any, dtype: Any, out: Any) -> Any:
        if dtype is not _DOUBLE:
            dtype = parameters.float_type(dtype, method)
        if out is not None:
            values = parameters.memory_of(out, dtype, size)
        elif size is not None:
            out = np.empty(size, dtype)
            values = _flat(out)
        else:
            values = np.empty(1, dtype)
        with self._lock:
            self._variates.fill_standard(values, method, dtype is not _DOUBLE)
        return values.item() if out is None else out

    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        """`loc + scale * standard_normal()`, with the product and the sum each rounded."""
        if type(loc) in _PLAIN and type(scale) in _PLAIN and -inf < loc < inf and 0.0 < scale < inf:
            with self._lock:
                if size is None:
                    return float(loc + scale * self._variates.normal())
                out = np.empty(size)
                self._variates.fill_normal(_flat(out), loc, scale)
                return out
        loc = parameters.doubles(loc)
        scale = parameters.scales(scale)
        if size is None and type(loc) is float and type(scale) is float:
            return loc + scale * self.standard_normal()
        out = self.standard_normal(out=parameters.empty_result(size, _DOUBLE, loc, scale))
        with np.errstate(all="ignore"):
            out *= scale
            out += loc
        return out

    def exponential(self, scale: Any = 1.0, size: Any = None) -> Any:
        """`scale * standard_exponential()`."""
        if type(scale) in _PLAIN and 0.0 < scale < inf:
            with self._lock:
                if size is None:
                    return float(scale * self._variates.exponential())
                out = np.empty(size)
                self._variates.fill_exponential(_flat(out), scale)
                return out
        scale = parameters.scales(scale)
        if size is None and type(scale) is float:
            return scale * self.standard_exponential()
        out = self.standard_exponential(out=parameters.empty_result(size, _DOUBLE, scale))
        with np.errstate(all="ignore"):
            out *= scale
        return out

    def poisson(self, lam: Any = 1.0, size: Any = None) -> Any:
        """Poisson variates, for a mean `lam` up to 10**9. Each uses one output, even at a mean of 0."""
        if not (type(lam) in _PLAIN and 0.0 <= lam <= _MAX_MEAN):
            lam = parameters.poisson_means(lam)
        if type(lam) in _PLAIN:
            if size is None:
                with self._lock:
                    return self._variates.poisson(lam)
            out = np.empty(size, np.uint64)
            with self._lock:
                self._variates.fill_poisson(_flat(out), lam)
        else:
            out = parameters.empty_result(size, _DOUBLE, lam)
            out[...] = lam
            with self._lock:
                self._variates.replace_by_poisson(out.view(np.uint64))
        return out.view(np.int64)

    def integers(
        self, low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64, endpoint: Any = False
    ) -> Any:
        """`low` plus an integer below the length of the range. The values do not depend on `dtype`."""
        if high is None:
            high = low
            low = 0
        plain = type(low) is int and type(high) is int and dtype is _INT64 and not endpoint
        if size is None and plain and -_INT64_END <= low < high <= _INT64_END:
            with self._lock:
                return _INT64(low + self._variates.integer(high - low - 1))

        element = parameters.integer_type(dtype)
        words = None if size is None else np.empty(size, np.uint64)
        if words is not None and words.size == 0:
            return words.astype(element)
        if not (parameters.is_scalar(low) and parameters.is_scalar(high)):
            return _narrowed(self._integers_in_ranges(low, high, size, element, endpoint), element)

        first = int(low)
        last = int(high) if endpoint else int(high) - 1
        parameters.check_range(first, last, element, endpoint)
        with self._lock:
            if words is None:
                value = first + self._variates.integer(last - first)
                return dtype(value) if dtype is int or dtype is bool else element.type(value)
            self._variates.fill_integers(_flat(words), first % 2**64, last - first)
        return _narrowed(words, element)

    def _integers_in_ranges(
        self, low: Any, high: Any, size: Any, element: np.dtype[Any], endpoint: bool
    ) -> NDArray[np.uint64]:
        firsts, distances = parameters.ranges(low, high, element, endpoint)
        words = parameters.empty_result(size, np.uint64, distances)
        words[...] = distances
        with self._lock:
            self._variates.replace_by_integers(words)
        words += firsts
        return words


def _narrowed(words: NDArray[np.uint64], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Integers that are known modulo 2**64, in a dtype that holds them."""
    return words.view(dtype) if dtype.itemsize == 8 else words.astype(dtype)


def default_rng(seed: Seed | BitGenerator | np.random.Generator = None) -> Generator:
    """A `luxrand.Generator` on RANLUX++, in place of `numpy.random.default_rng`.

    An integer below 2**64 is the engine's own seed, as in the command, Rust, C and Fortran. A larger one, or
    a list, goes through a `SeedSequence`, and None takes fresh entropy. A Luxrand bit generator, or a
    `Generator` on one, is used as it is.
    """
    if isinstance(seed, Generator):
        return seed
    if isinstance(seed, np.random.Generator):
        return Generator(cast(BitGenerator, seed.bit_generator))
    if isinstance(seed, np.random.BitGenerator):
        return Generator(seed)
    if isinstance(seed, int) and seed >= 2**64:
        seed = np.random.SeedSequence(seed)
    return Generator(Ranluxpp(seed))
