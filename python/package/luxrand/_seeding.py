"""From NumPy's kinds of seed to Luxrand's seeds and streams."""

import hashlib
import operator
import warnings
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, SupportsIndex, TypeAlias, cast

import numpy as np
from numpy.random import SeedSequence
from numpy.random.bit_generator import ISeedSequence

from ._core import Core, is_own_engine

Seed: TypeAlias = SupportsIndex | Iterable[SupportsIndex] | ISeedSequence | None


class Lineage(SeedSequence):
    """A seed sequence that also knows the spec and stream of the engine that it seeds.

    NumPy, SciPy and Dask make a child as `type(parent)(seed)`, with a seed spawned from `parent._seed_seq`.
    A plain one would turn any spec into its class's default, and give all streams the same children.
    """

    def __init__(self, source: Any, spec: str, stream: int) -> None:
        if isinstance(source, SeedSequence):
            super().__init__(source.entropy, spawn_key=source.spawn_key, pool_size=source.pool_size)
        else:
            super().__init__(0)
        self.source = source
        self.spec = spec
        self.stream = stream
        self._last_saved: tuple[bytes, Any, int] | None = None

    def note_saved(self, checkpoint: str) -> None:
        """Remembers that this state is the engine's own, so that going back to it keeps the children."""
        self._last_saved = (_digest(checkpoint), self.source, self.stream)

    def follow(self, restored: Core) -> None:
        """Takes the children from a state that was loaded, since the old seed has nothing to do with it."""
        self.spec = restored.spec()
        digest = _digest(restored.checkpoint())
        if self._last_saved and self._last_saved[0] == digest:
            _, self.source, self.stream = self._last_saved
        else:
            self.source = SeedSequence(int.from_bytes(digest, "little"))
            self.stream = 0

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        return self.source.generate_state(n_words, dtype)

    def spawn(self, n_children: int) -> list["Lineage"]:
        if not hasattr(self.source, "spawn"):
            raise TypeError(f"the seed, a {type(self.source).__name__}, cannot spawn")
        return [Lineage(child, self.spec, self.stream) for child in self.source.spawn(n_children)]

    def __reduce__(self) -> tuple[Any, ...]:
        return Lineage, (self.source, self.spec, self.stream)


def _digest(checkpoint: str) -> bytes:
    """128 bits that depend on the whole state, which is as many as a `SeedSequence` keeps."""
    return hashlib.sha256(checkpoint.encode()).digest()[:16]


def unsigned(name: str, value: SupportsIndex, bits: int) -> int:
    """An argument that must be an integer from 0 to 2**bits - 1."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r:.60}, and must be an integer") from None
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} is {_shown(number)}, and must be from 0 to 2**{bits} - 1")
    return number


def _shown(number: int) -> str:
    return str(number) if number.bit_length() <= 200 else f"a number of {number.bit_length()} bits"


def start(
    spec: str, seed: Seed, stream: SupportsIndex, luxury: int | None, kernel: str | None
) -> tuple[Core, Lineage]:
    """Opens an engine, and gives the seed sequence that its children will come from."""
    stream = unsigned("stream", stream, 64)
    if seed is None:
        seed = SeedSequence()
    elif not isinstance(seed, ISeedSequence):
        values = _values(seed)
        # Other libraries' engines give a list their own meaning. Ours take it as NumPy does.
        if len(values) > 1 and is_own_engine(spec):
            seed = SeedSequence(values)
    if isinstance(seed, ISeedSequence):
        source = seed.source if isinstance(seed, Lineage) else seed
        core = _from_sequence(spec, source, stream, luxury, kernel)
    else:
        _check_width(values)
        core = Core(spec, values, stream, luxury, kernel)
        entropy = [value % 2**64 for value in values] or [1]
        source = SeedSequence(entropy if len(entropy) > 1 else entropy[0])
        if warning := core.seed_warning():
            warnings.warn(f"{core.name()}: {warning}", RuntimeWarning, stacklevel=4)
    return core, Lineage(source, core.spec(), stream)


def _values(seed: object) -> list[int]:
    """The integers of a seed that is one integer or a list of them."""
    try:
        if isinstance(seed, str | bytes):
            raise TypeError
        is_list = isinstance(seed, Iterable) and getattr(seed, "ndim", 1) > 0
        return [operator.index(value) for value in cast(Iterable[Any], seed if is_list else [seed])]
    except TypeError:
        kinds = "an integer, a list of integers, a SeedSequence or None"
        raise TypeError(f"seed is {seed!r:.60}, and must be {kinds}") from None


def _check_width(values: list[int]) -> None:
    for value in values:
        if not -(2**63) <= value < 2**64:
            advice = "for a larger one, pass numpy.random.SeedSequence(seed)"
            raise ValueError(f"seed is {_shown(value)}, and must fit 64 bits; {advice}")


def _from_sequence(
    spec: str, source: ISeedSequence, stream: int, luxury: int | None, kernel: str | None
) -> Core:
    seed, offset = (int(word) for word in source.generate_state(2, np.uint64))
    with suppress(ValueError):
        return Core(spec, [seed], stream ^ offset, luxury, kernel)

    # The engine has no streams, and perhaps narrower seeds. Any other fault is reported now.
    core = Core(spec, [], stream, luxury, kernel)
    if not core.has_position():
        return core
    for bits in range(64, 1, -1):
        with suppress(ValueError):
            # 1 is the default, which an engine with a fixed start takes without a warning.
            core.reseed([max(seed % 2**bits, 2)], 0)
            if core.seed_warning() is None:
                return core
    raise ValueError(
        f"{core.name()} takes no seed from a SeedSequence here: {core.seed_warning() or 'none fits'}"
    )
