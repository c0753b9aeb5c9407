"""A file or standard input, as a stream of bytes that can be looked at before it is read."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import stat
import sys
import tempfile
import zlib
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any

from exacthull.reference.errors import InputError

_HEAD_BYTES = 1 << 16
_COMPRESSIONS: dict[str, tuple[bytes, Any]] = {
    ".gz": (rb"\x1f\x8b", gzip.open),
    ".bz2": (rb"BZh\d1AY", bz2.open),
    ".xz": (rb"\xfd7zXZ", lzma.open),
}


class Source:
    """An open input, decompressed. `head` is its first bytes, and `stream` starts with them too.

    Whatever has to be closed or deleted afterwards is handed to `cleanup`.
    """

    def __init__(self, name: str, cleanup: ExitStack) -> None:
        self.cleanup = cleanup
        self._path = Path(name)
        if name == "-" and sys.stdin is None:
            raise InputError("it is closed")
        if "://" in name and not self._path.exists():
            raise InputError("only local files are read; download it, or pipe it into -")
        self._file = (
            sys.stdin.buffer if name == "-" else cleanup.enter_context(self._path.open("rb"))
        )
        self._size = _size_on_disk(self._file)
        self._is_plain_file = name != "-" and self._size is not None
        self.suffix = self._path.suffix.lower()
        self._look_at(self._file)
        for suffix, (magic, decompress) in _COMPRESSIONS.items():
            if re.match(magic, self.head):
                self._look_at(cleanup.enter_context(decompress(self.stream)))
                self._is_plain_file = False
                self.suffix = Path(name.lower().removesuffix(suffix)).suffix
        if not self.head:
            raise InputError("the file is empty")

    def fraction_read(self) -> float | None:
        """How far the stream has come, or None for a pipe."""
        return self._file.tell() / self._size if self._size else None

    def path(self) -> Path:
        """The bytes as a file on disk, for libraries that map or seek. A pipe is copied."""
        if self._is_plain_file:
            return self._path.absolute()
        copy = self.scratch_folder() / ("input" + self.suffix)
        with copy.open("wb") as file:
            shutil.copyfileobj(self.stream, file)
        return copy

    def scratch_folder(self) -> Path:
        """A new folder that lasts as long as the source is open."""
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        return Path(self.cleanup.enter_context(folder))

    def _look_at(self, stream: IO[bytes]) -> None:
        self.head = _read(stream, _HEAD_BYTES)
        self.stream = io.BufferedReader(_Rewound(self.head, stream))


class _Rewound(io.RawIOBase):
    """A stream with the bytes that were taken from it put back in front."""

    def __init__(self, taken: bytes, rest: IO[bytes]) -> None:
        self._taken, self._rest = io.BytesIO(taken), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._taken.read(len(buffer)) or _read(self._rest, len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _read(stream: IO[bytes], size: int) -> bytes:
    try:
        return stream.read(size)
    except EOFError:
        raise InputError("the compressed data is cut short") from None
    except (gzip.BadGzipFile, lzma.LZMAError, zlib.error) as error:
        raise InputError(f"the compressed data is damaged: {error}") from None


def _size_on_disk(file: IO[bytes]) -> int | None:
    try:
        status = os.fstat(file.fileno())
    except io.UnsupportedOperation:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None
