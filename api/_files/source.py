"""A file or standard input, as a stream of bytes that can be looked at before it is read."""

import bz2
import gzip
import io
import lzma
import math
import os
import re
import stat
import sys
import tempfile
import zipfile
import zlib
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any

from exacthull.reference.errors import InputError

# The most that is held whole: bytes of a binary file, and characters of a text or of one value.
BINARY_LIMIT = 1_000_000_000
TEXT_LIMIT = 100_000_000

_HEAD_BYTES = 1 << 16
_COPY_BYTES = 1 << 20
_COMPRESSIONS: dict[str, tuple[bytes, Any]] = {
    ".gz": (rb"\x1f\x8b", gzip.open),
    ".bz2": (rb"BZh\d1AY", bz2.open),
    ".xz": (rb"\xfd7zXZ", lzma.open),
}


class Source:
    """An open input, decompressed. `head` is its first bytes, and `stream` starts with them too.

    Whatever has to be closed or deleted afterwards is handed to `cleanup`. With `file`, the name
    is that of a part of some other file, and is not looked for on disk.
    """

    def __init__(self, name: str, cleanup: ExitStack, file: IO[bytes] | None = None) -> None:
        self.cleanup = cleanup
        self._path = Path(name)
        self.is_part = file is not None
        self._file = file or _opened(name, cleanup)
        self._size = _size_on_disk(self._file)
        self._is_plain_file = name != "-" and self._size is not None and not self.is_part
        self._is_streamed = True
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
        """How far the stream has come. None for a pipe, or once a library reads by the path."""
        return self._file.tell() / self._size if self._size and self._is_streamed else None

    def path(self, limit: float = math.inf) -> Path:
        """The bytes as a file on disk, for libraries that map or seek. A pipe is copied.

        A library that holds the file whole sets a `limit` to its size.
        """
        self._is_streamed = False
        if self._is_plain_file:
            require_within(self._size or 0, limit)
            return self._path.absolute()
        copy = self.scratch_folder() / ("input" + self.suffix)
        with copy.open("wb") as file:
            while block := self.stream.read(_COPY_BYTES):
                file.write(block)
                require_within(file.tell(), limit)
        return copy

    def scratch_folder(self) -> Path:
        """A new folder that lasts as long as the source is open."""
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        return Path(self.cleanup.enter_context(folder))

    def _look_at(self, stream: IO[bytes]) -> None:
        self.head = _read(stream, _HEAD_BYTES)
        self.stream = io.BufferedReader(_Rewound(self.head, stream))


def require_within(size: int, limit: float, what: str = "the file", unit: str = "bytes") -> None:
    """Refuse what is too large to be held whole."""
    if size > limit:
        raise InputError(
            f"{what} would be held whole, and is larger than the limit of {limit:,} {unit}; "
            "CSV and Parquet are streamed at any size"
        )


def _opened(name: str, cleanup: ExitStack) -> IO[bytes]:
    if name == "-":
        if sys.stdin is None:
            raise InputError("it is closed")
        return sys.stdin.buffer
    if "://" in name and not os.path.exists(name):
        raise InputError("only local files are read; download it, or pipe it into -")
    return cleanup.enter_context(Path(name).open("rb"))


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
    except (OSError, lzma.LZMAError, zlib.error, zipfile.BadZipFile) as error:
        if getattr(error, "errno", None):  # The system's own. gzip's and bzip2's have no number.
            raise
        raise InputError(f"the compressed data is damaged: {error}") from None


def _size_on_disk(file: IO[bytes]) -> int | None:
    try:
        status = os.fstat(file.fileno())
    except io.UnsupportedOperation:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None
