import pytest

import luxrand

MAKERS = {
    "Ranluxpp": lambda seed: luxrand.Ranluxpp(seed),
    "Ranluxpp-389": lambda seed: luxrand.Ranluxpp(seed, 3, luxury=389),
    "Mixmax": lambda seed: luxrand.Mixmax(seed),
    "Mixmax-17": lambda seed: luxrand.Mixmax(seed, n=17),
    "Cascade": lambda seed: luxrand.Cascade(seed),
    "gsl-ranlxd2": lambda seed: luxrand.Engine("gsl-ranlxd2", seed),
    "std-ranlux24": lambda seed: luxrand.Engine("std-ranlux24", seed),
    "matrix": lambda seed: luxrand.Engine("matrix", seed),
}


@pytest.fixture(params=MAKERS.values(), ids=MAKERS)
def make(request):
    """A function from a seed to a bit generator, for each class and for some specs that are not defaults."""
    return request.param
