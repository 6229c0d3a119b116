"""What a file of saved states holds."""

import warnings
from dataclasses import dataclass, field

from . import _core
from ._files import Saved, explaining_names, path_or_contents
from ._generators import Engine


@dataclass(frozen=True)
class Fit:
    """An engine that can continue from a state. A `legacy` one is an earlier release of another that fits."""

    spec: str
    luxury: int | None
    format: str
    legacy: bool


@dataclass(frozen=True)
class SavedState:
    """One state of a file. `Engine(fit.spec).load(state.data)` continues it.

    If several `fits` are not legacy, the file does not tell which engine wrote it. If there is none, `fault`
    says why: the state is damaged, or of a generator that Luxrand lacks.
    """

    data: bytes = field(repr=False)
    line: int | None
    name: str | None
    fits: tuple[Fit, ...]
    fault: str | None


def inspect(source: Saved) -> list[SavedState]:
    """The saved states in a file, which may be a log. A file with none is a `ValueError`.

    `source` is the file's path or name, or what it holds. A file is read piece by piece.
    """
    given = path_or_contents(source)
    with explaining_names(source):
        found = _core.inspect_bytes(given) if isinstance(given, bytes) else _core.inspect_path(given)
    return [
        SavedState(data, line, name, tuple(Fit(*fit) for fit in fits), fault)
        for data, line, name, fits, fault in found
    ]


def load(source: Saved | SavedState) -> Engine:
    """The engine that continues a saved state, where the state tells which that is.

    `source` is what `inspect` takes, or one of the states that it gives. Several states, or several engines
    that fit, are a `ValueError`. If an earlier release of the engine fits too, today's is taken, with a
    `UserWarning`.
    """
    state, *others = [source] if isinstance(source, SavedState) else inspect(source)
    if others:
        raise ValueError(f"there are {1 + len(others)} states; load one of those that luxrand.inspect lists")
    if not state.fits:
        raise ValueError(state.fault)
    spec, *rivals = [fit.spec for fit in state.fits if not fit.legacy] or [fit.spec for fit in state.fits]
    advice = "luxrand.Engine(spec).load(contents)"
    if rivals:
        raise ValueError(f"the state fits {' and '.join([spec, *rivals])}; choose one with {advice}")
    if legacy := [fit.spec for fit in state.fits if fit.spec != spec]:
        message = f"the state is taken as {spec}, but another release or build may have written it"
        warnings.warn(f"{message}; for {' or '.join(legacy)}, use {advice}", stacklevel=2)
    return Engine(spec).load(state.data)
