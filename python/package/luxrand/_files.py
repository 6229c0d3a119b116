"""Tells the name of a file of saved states from its contents, since both can be a `str`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

Saved: TypeAlias = str | bytes | os.PathLike[str]

_LONGEST_NAME = 4096


def _could_be_name(source: object) -> bool:
    return isinstance(source, str) and len(source) <= _LONGEST_NAME and "\n" not in source


def path_or_contents(source: Saved) -> Path | bytes:
    if isinstance(source, os.PathLike):
        return Path(source)
    if isinstance(source, str):
        return Path(source) if _could_be_name(source) and os.path.exists(source) else source.encode()
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    raise TypeError(f"{source!r:.60} must be a file's path or name, or its contents as str or bytes")


def contents_of(source: Saved) -> bytes:
    found = path_or_contents(source)
    return found if isinstance(found, bytes) else found.read_bytes()


@contextmanager
def explaining_names(source: Saved) -> Iterator[None]:
    """Says so if a text that was refused as a state may have been meant as the name of a file."""
    try:
        yield
    except ValueError as error:
        if _could_be_name(source) and not os.path.exists(source):
            raise ValueError(f"there is no file {source!r:.80}, and it is no state either: {error}") from None
        raise
