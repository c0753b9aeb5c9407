"""Where results go: to standard output, or into a file that appears whole or not at all."""

import errno
import os
import shutil
import sys
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import BinaryIO, TypeGuard

_LINES_A_WRITE = 4096


@contextmanager
def open_output(name: str | None) -> Iterator[BinaryIO]:
    """A stream to write to. None and "-" mean standard output."""
    if name in (None, "-"):
        if sys.stdout is None:
            raise OSError(errno.EBADF, "it is closed", "standard output")
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    elif _is_pipe_or_device(name):
        with open(name, "wb") as stream:
            yield stream
    else:
        with _replacing(name) as stream:
            yield stream


def is_a_file(name: str | None) -> TypeGuard[str]:
    """Whether an output is a file on disk, and no stream."""
    return name is not None and name != "-" and not _is_pipe_or_device(name)


def require_writable(name: str | None) -> None:
    """Raise the OSError that writing would, where it can be foreseen."""
    if not is_a_file(name):
        return
    target = Path(os.path.realpath(name))
    if target.is_dir() or name.endswith(os.sep):
        code = errno.EISDIR
    elif not target.parent.is_dir():
        code = errno.ENOENT
    elif not all(os.access(path, os.W_OK) for path in (target, target.parent) if path.exists()):
        code = errno.EACCES
    else:
        return
    raise OSError(code, os.strerror(code), name)


def _is_pipe_or_device(name: str) -> bool:
    return os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)


@contextmanager
def _replacing(name: str) -> Iterator[BinaryIO]:
    require_writable(name)
    target = Path(os.path.realpath(name))  # A link stays a link.
    draft = target.with_name(f".exacthull-{uuid.uuid4().hex}")
    try:
        stream = draft.open("xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, name) from None
    try:
        with stream:
            if target.exists():
                shutil.copymode(target, draft)
            yield stream
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def write_lines(stream: BinaryIO, lines: Iterable[str]) -> None:
    """Write UTF-8 with line feeds, whatever the locale and the system."""
    lines = iter(lines)
    while batch := list(islice(lines, _LINES_A_WRITE)):
        data = memoryview("\n".join([*batch, ""]).encode("utf-8", "backslashreplace"))
        while data:  # An unbuffered stream may take only a part.
            data = data[stream.write(data) :]
