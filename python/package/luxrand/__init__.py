"""RANLUX, RANLUX++, MIXMAX and Compagner's cascades as NumPy bit generators. Not for cryptography.

>>> import luxrand, numpy as np
>>> normals = luxrand.default_rng(7).standard_normal(1000)
>>> doubles = luxrand.Engine("gsl-ranlxd2", 1).fill(np.empty(1000))
"""

# dask.array takes a bit generator's package for the array library, and looks these up in it.
from numpy import arange, random  # noqa: F401

from . import _core
from ._core import __version__, kernels
from ._generators import BitGenerator, Cascade, Engine, Mixmax, Ranluxpp
from ._inspect import Fit, SavedState, inspect, load
from ._stateless import ranluxpp_f64_at, ranluxpp_normal_at
from ._variates import Generator, default_rng

__all__ = [
    "BitGenerator",
    "Cascade",
    "Engine",
    "Fit",
    "Generator",
    "Mixmax",
    "Ranluxpp",
    "SavedState",
    "__version__",
    "catalog",
    "default_rng",
    "inspect",
    "kernels",
    "load",
    "ranluxpp_f64_at",
    "ranluxpp_normal_at",
]


def catalog() -> dict[str, str]:
    """The name of every engine that `Engine` opens, with a line that says what it is."""
    return dict(_core.catalog())


# Pickles name a class or function by its module, and so do not depend on how the package is laid out.
for _class in (BitGenerator, Cascade, Engine, Fit, Generator, Mixmax, Ranluxpp, SavedState):
    _class.__module__ = __name__
for _function in (default_rng, ranluxpp_f64_at, ranluxpp_normal_at):
    _function.__module__ = __name__
