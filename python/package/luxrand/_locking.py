"""A bit generator whose lock is reentrant on every NumPy, as NumPy's own are from 2.4 on.

A program may read the state while it holds the lock, and a signal handler may do so during a `fill`.
"""

import threading
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING or isinstance(np.random.PCG64(0).lock, type(threading.RLock())):
    Reentrant = np.random.BitGenerator
else:

    class Reentrant(np.random.BitGenerator):
        # NumPy's attribute is read-only, and this one hides it from every `Generator`.
        lock: Any = None

        def __init__(self, seed: Any) -> None:
            super().__init__(seed)
            self.lock = threading.RLock()

        def random_raw(self, size: Any = None, output: bool = True) -> Any:
            """The engine's `native` draws. NumPy's method would take only the hidden lock."""
            with self.lock:
                return super().random_raw(size, output)
