"""Lets `numpy.random.seed` keep the spec of the bit generator behind NumPy's global functions.

NumPy runs `current.state = type(current)(seed).state`. The new object knows nothing of the current one's
spec, and an assigned state brings its own. So those steps are recognised, and the seed is passed on.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._seeding import Seed


def current(like: object) -> Any:
    """NumPy's global bit generator if it has just the class of `like`, or else None."""
    found = np.random.get_bit_generator()  # type: ignore[attr-defined, unused-ignore]
    return found if type(found) is type(like) else None


@dataclass
class Reseeding:
    """A bit generator that was made from a seed alone, while `target` was the global one."""

    target: Any
    seed: Seed
    checkpoint: str
    state: Mapping[str, Any] | None = None

    def offer(self, state: Mapping[str, Any]) -> None:
        """Notes the state that is being handed out, unless numbers were drawn first."""
        if state["state"]["checkpoint"] == self.checkpoint:
            self.state, self.target._offered = state, self

    def is_for(self, state: Mapping[str, Any]) -> bool:
        """Whether this is the very state that was offered. `RandomState.get_state` would have added to it."""
        return state is self.state and len(state) == 2
