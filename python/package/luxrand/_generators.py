"""The bit generators."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, ClassVar, Literal, Self, SupportsIndex, TypeAlias, cast

import numpy as np
from numpy.random.bit_generator import ISeedSequence

from ._arrays import Array, element_type, fill_in_c_order
from ._core import Core
from ._files import Saved, contents_of, explaining_names
from ._global_seed import Reseeding, current
from ._locking import Reentrant
from ._seeding import Lineage, Seed, start, unsigned

DrawType: TypeAlias = Literal["f64", "f32", "open", "u64", "u32", "native"]

# For each dtype, the types of draw that it holds, the default first.
_DRAW_TYPES: dict[np.dtype[Any], tuple[DrawType, ...]] = {
    np.dtype(np.float64): ("f64", "open"),
    np.dtype(np.float32): ("f32",),
    np.dtype(np.uint64): ("u64", "native"),
    np.dtype(np.uint32): ("u32",),
}

# 2**64 over the golden ratio, made odd. Its multiples spread evenly over a period of 2**64, and 2**35 of
# them fit between two seeds of RANLUX++.
_JUMP = 0x9E3779B97F4A7C15


def _is_default(seed: Seed) -> bool:
    return isinstance(seed, tuple) and not seed


class BitGenerator(Reentrant):
    """What `Ranluxpp`, `Mixmax`, `Cascade` and `Engine` share. It is not made directly.

    NumPy's doubles, 64-bit and 32-bit integers and `random_raw` are Luxrand's `f64`, `u64`, `u32` and
    `native` draws. They and `fill` use up one sequence, in any mix, under the one `lock`.
    """

    _name: ClassVar[str | None] = None
    _core: Core
    _seed_seq: Lineage
    _reseeding: Reseeding | None = None
    _offered: Reseeding | None = None
    _for_variates = False

    def __init__(self) -> None:
        raise TypeError("this is a base class; make a Ranluxpp, Mixmax, Cascade or Engine")

    def _open(
        self, spec: str | None, seed: Seed, stream: SupportsIndex, luxury: int | None, kernel: str | None
    ) -> None:
        if spec is None and isinstance(seed, Lineage) and self._name in (None, seed.spec.partition(":")[0]):
            spec, stream = seed.spec, seed.stream
        self._adopt(
            *start((self._name or "ranluxpp") if spec is None else spec, seed, stream, luxury, kernel)
        )
        seed_alone = (spec, stream, luxury, kernel) == (None, 0, None, None)
        if seed_alone and (self._name or _is_default(seed)) and (target := current(self)):
            # `Engine(None)` has the default seed, but `numpy.random.seed(None)` asks for fresh entropy.
            self._reseeding = Reseeding(target, seed if self._name else None, self.checkpoint())

    def _adopt(self, core: Core, lineage: Lineage) -> None:
        # A Generator keeps the first lock, and a pointer into the first core.
        if hasattr(self, "_core"):
            raise TypeError("a bit generator cannot be initialised twice; make a new one, or set its state")
        Reentrant.__init__(self, lineage)
        self._core = core
        core.attach(super().capsule)

    @contextmanager
    def _attaching_variates(self) -> Iterator[None]:
        """Tells `Engine.capsule` that a `luxrand.Generator` is asking, and not one of NumPy's."""
        with self.lock:
            self._for_variates = True
            try:
                yield
            finally:
                self._for_variates = False

    @classmethod
    def _restore(cls, checkpoint: str, source: ISeedSequence, stream: int) -> Self:
        """Saved pickles name this method, so it keeps its name and arguments for good."""
        restored, core = cls.__new__(cls), Core.restore(checkpoint)
        restored._adopt(core, Lineage(source, core.spec(), stream))
        return restored

    @classmethod
    def _unpickle(cls, arguments: tuple[str, ISeedSequence, int]) -> Self:
        """Saved pickles name this method too."""
        return cls._restore(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        # A Generator of NumPy 1 unpacks three items, and passes on only the first argument.
        return self._unpickle, ((self.checkpoint(), self.seed_seq, self._seed_seq.stream),), None

    def __repr__(self) -> str:
        spec = self.spec
        return f"<{type(self).__module__}.{type(self).__name__} {spec:.100}{'…' * (len(spec) > 100)}>"

    def fill(self, out: Array, type: DrawType | None = None) -> Array:
        """Fills an array in C order with the values that single draws would give, and returns it.

        This is the fast path, and it releases the GIL. The dtype picks the type of draw: float64, float32,
        uint64 or uint32. `type="open"` gives doubles in (0, 1) instead, and `type="native"` the engine's own
        integers as uint64. Ctrl-C stops it with the engine just past the values that were made.
        """
        dtype = element_type(out)
        types = _DRAW_TYPES.get(dtype)
        if types is None:
            raise TypeError(f"out has dtype {out.dtype}, and must have float64, float32, uint64 or uint32")
        if type is not None and type not in types:
            raise ValueError(f"type is {type!r}, and for an array of {dtype} must be {' or '.join(types)}")
        with self.lock:
            return fill_in_c_order(out, dtype, lambda values: self._core.fill(values, type or types[0]))

    def advance(self, delta: SupportsIndex, type: DrawType = "native") -> Self:
        """Goes where `delta` draws of that type would lead, and returns the bit generator.

        A double is one `native` draw. Most engines jump by up to 2**128 - 1 at once. One that has to step
        refuses more than 2**40, and is left as it was if Ctrl-C stops it.
        """
        delta = unsigned("delta", delta, 128)
        with self.lock:
            self._core.discard(delta, type)
        return self

    def jumped(self, jumps: SupportsIndex = 1) -> Self:
        """A copy that is `jumps` times 0x9E3779B97F4A7C15 (about 10**19) `native` draws further on."""
        delta = unsigned("jumps", jumps, 64) * _JUMP
        with self.lock:
            core = self._core.copy()
        core.discard(delta, "native")
        # Its children must not be those of the original, nor of another jump.
        source = np.random.SeedSequence([*self._seed_seq.generate_state(4), delta])
        jumped = type(self).__new__(type(self))
        jumped._adopt(core, Lineage(source, self._seed_seq.spec, self._seed_seq.stream))
        return jumped

    def checkpoint(self) -> str:
        """The spec and the exact position as text, which the command, Rust and C read too."""
        with self.lock:
            checkpoint = self._core.checkpoint()
            self._seed_seq.note_saved(checkpoint)
        return checkpoint

    def export(self, format: str) -> bytes:
        """The state as the upstream library would have saved it, in one of `formats`."""
        with self.lock:
            return self._core.export(format)

    def load(self, state: Saved) -> Self:
        """Continues from a checkpoint of this engine or a state saved by its upstream, and returns itself.

        `state` is a file, by its path or name, or what the file holds. The engine takes on the state's
        parameters, such as the luxury level. A refused state changes nothing.
        """
        contents = contents_of(state)
        with self.lock, explaining_names(state):
            self._core.load(contents)
            self._seed_seq.follow(self._core)
            if warning := self._core.seed_warning():
                warnings.warn(f"{self._core.name()}: {warning}", RuntimeWarning, stacklevel=2)
        return self

    @property
    def state(self) -> Mapping[str, Any]:
        """`{"bit_generator": the class's name, "state": {"checkpoint": text}}`. It can be assigned."""
        state = {"bit_generator": type(self).__name__, "state": {"checkpoint": self.checkpoint()}}
        if self._reseeding:
            self._reseeding.offer(state)
            self._reseeding = None
        return state

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        if not isinstance(value, Mapping):
            raise TypeError(f"state is {value!r:.60}, and must be a dict such as `state` gives")
        if (found := value.get("bit_generator")) != type(self).__name__:
            raise ValueError(f"the state is of the bit generator {found!r:.60}, not {type(self).__name__!r}")
        fields = value.get("state")
        if not isinstance(fields, Mapping) or not isinstance(checkpoint := fields.get("checkpoint"), str):
            raise ValueError('the state has no text under ["state"]["checkpoint"]')
        with self.lock:
            offered, self._offered = self._offered, None
            if offered and offered.is_for(value):
                checkpoint = start(self.spec, offered.seed, 0, None, None)[0].checkpoint()
            if self._name is None:
                self._core.replace(checkpoint)
            else:
                self._core.load(checkpoint.encode())
            self._seed_seq.follow(self._core)

    @property
    def seed_seq(self) -> ISeedSequence:
        """The seed sequence that `spawn` uses: the one given, or one made from the seed or a loaded state."""
        source: ISeedSequence = self._seed_seq.source
        return source

    @property
    def spec(self) -> str:
        """The spec in full, with the defaults written out."""
        with self.lock:
            return self._core.spec()

    @property
    def formats(self) -> list[str]:
        """The upstream formats that `export` writes."""
        with self.lock:
            return self._core.formats()

    @property
    def kernel(self) -> str:
        """The kernel that makes the numbers."""
        with self.lock:
            return self._core.kernel()

    @property
    def output_bits(self) -> int:
        """The width of a `native` draw."""
        with self.lock:
            return self._core.output_bits()


class Ranluxpp(BitGenerator):
    """RANLUX++ (Sibidanov, 2017): Lüscher's RANLUX, by default at luxury 2048. A double has 48 random bits.

    `seed` and `stream` are unsigned 64-bit integers, and each pair is a separate sequence, the one that
    `luxrand gen ranluxpp` gives. `seed` may also be a list or a `SeedSequence`, or None for fresh entropy.
    """

    _name = "ranluxpp"

    def __init__(self, seed: Seed = None, stream: SupportsIndex = 0, *, luxury: int | None = None) -> None:
        self._open(None, seed, stream, luxury, None)


class Mixmax(BitGenerator):
    """MIXMAX (Savvidy, 2015), by default with `n` = 256 and `luxury` = 5 steps thrown away.

    `seed` and `stream` are as for `Ranluxpp`.
    """

    _name = "mixmax"

    def __init__(
        self, seed: Seed = None, stream: SupportsIndex = 0, *, n: int | None = None, luxury: int | None = None
    ) -> None:
        self._open(None if n is None else f"mixmax:n={unsigned('n', n, 64)}", seed, stream, luxury, None)


class Cascade(BitGenerator):
    """Compagner's cascade (1992) of eight shift registers. It is linear over GF(2).

    `seed` and `stream` are as for `Ranluxpp`.
    """

    _name = "cascade"

    def __init__(self, seed: Seed = None, stream: SupportsIndex = 0) -> None:
        self._open(None, seed, stream, None, None)


class Engine(BitGenerator):
    """Any engine of the `catalog`, by its spec: `name` or `name:key=value,key=value`.

    `seed` is what that engine takes, an integer or a list. Left out, it is the engine's own default, so
    the numbers are the same on every run; None takes fresh entropy, and a `SeedSequence` works too. Only
    Luxrand's own engines have a `stream`. `kernel` insists on one of `kernels()`. The default is `ranluxpp`.
    """

    def __init__(
        self,
        spec: str | None = None,
        seed: Seed = (),
        stream: SupportsIndex = 0,
        *,
        luxury: int | None = None,
        kernel: str | None = None,
    ) -> None:
        given: object = spec
        if isinstance(given, Lineage):
            spec, seed = None, given
        elif not isinstance(given, str | None) and _is_default(seed) and current(self):
            # This is `numpy.random.seed(given)`.
            spec, seed = current(self).spec, cast(Seed, given)
        elif not isinstance(given, str | None):
            raise TypeError(
                f"spec is {given!r:.60}, and must be a string such as 'gsl-ranlxd2'; the seed follows it"
            )
        self._open(spec, seed, stream, luxury, kernel)

    @property
    def capsule(self) -> Any:
        """The pointer by which a `Generator` or `RandomState` of NumPy's draws."""
        with self.lock:
            if not self._for_variates and self._core.is_quasi_random():
                warnings.warn(
                    f"{self._core.name()} is not random, and most of NumPy's own samplers give wrong "
                    "distributions on it; luxrand.Generator has variates that suit it",
                    RuntimeWarning,
                    stacklevel=2,
                )
        return super().capsule
