"""From bytes to numbered lines, in any encoding and with any line ends."""

import codecs
import io
import re
from collections.abc import Callable, Iterator

from exacthull._files.source import TEXT_LIMIT, Source, require_within
from exacthull.reference.errors import InputError

LINE_LIMIT = 1_000_000
BLOCK_CHARACTERS = 1 << 16

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # It begins like UTF-16's, so it comes first.
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_UNDECODED = re.compile("[\udc80-\udcff]")


def encoding_of(head: bytes, stated: str | None = None) -> str:
    """The encoding that a file declares, else the stated one, else the evident one."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if stated is None and re.match(rb"([^\0]\0){4}|(\0[^\0]){4}", head):
        return "utf-16-le" if head[0] else "utf-16-be"
    return stated or "utf-8"


def head_text(source: Source, encoding: str | None) -> str:
    """The start of a file, good enough to tell its format by."""
    return source.head.decode(encoding_of(source.head, encoding), "replace")


def require_decoded(text: str, what: str) -> str:
    """Text that will be shown. Elsewhere, the bytes of an unknown code page do no harm."""
    if _UNDECODED.search(text):
        shown = _UNDECODED.sub("?", text)
        raise InputError(
            f"{what} {shown[:40]!r} is in an unknown encoding; name it, as in --encoding cp1252"
        )
    return text


class Text:
    """A source, decoded. Every line ends in a line feed."""

    def __init__(self, source: Source, encoding: str | None) -> None:
        self._encoding = encoding_of(source.head, encoding)
        self._stream = io.TextIOWrapper(source.stream, self._encoding, "surrogateescape")

    def read(self, size: int) -> str:
        """Up to `size` characters."""
        return self._decoded(self._stream.read, size)

    def long_lines(self) -> Iterator[str]:
        """Each line without its end. One may be as long as a coast line is."""
        while line := self._decoded(self._stream.readline, TEXT_LIMIT + 1):
            require_within(len(line), TEXT_LIMIT, "a line", "characters")
            yield line.removesuffix("\n")

    def _decoded(self, read: Callable[[int], str], size: int) -> str:
        try:
            return read(size)
        except UnicodeError as error:
            cause = getattr(error, "reason", error)
            raise InputError(f"the text is not valid {self._encoding}: {cause}") from None


class Lines:
    """The lines of a text, a block at a time. `number` is that of the next line, from 1."""

    def __init__(self, text: Text) -> None:
        self.number = 1
        self._text = text
        self._waiting: list[str] = []
        self._unfinished = ""
        self._ahead = text.read(BLOCK_CHARACTERS)

    @property
    def finished(self) -> bool:
        """Whether every line has been taken."""
        return not (self._waiting or self._ahead)

    def peek(self, count: int) -> list[str]:
        """The next lines, which stay to be taken."""
        while len(self._waiting) < count and self._ahead:
            self._read_block()
        return self._waiting[:count]

    def take(self, count: int | None = None) -> list[str]:
        """The next `count` lines, or a block of them."""
        self.peek(1 if count is None else count)
        if count is None:
            taken, self._waiting = self._waiting, []
        else:
            taken = self._waiting[:count]
            del self._waiting[:count]
        self.number += len(taken)
        return taken

    def one_by_one(self) -> Iterator[str]:
        """Lines that are taken only as they are asked for."""
        while line := self.take(1):
            yield line[0]

    def _read_block(self) -> None:
        block, self._ahead = self._ahead, self._text.read(BLOCK_CHARACTERS)
        if len(self._ahead) < BLOCK_CHARACTERS:
            # So the last block holds the end of the table, and not just blank lines.
            block, self._ahead = block + self._ahead, ""
        lines = block.split("\n")
        lines[0] = self._unfinished + lines[0]
        if len(lines[0]) > LINE_LIMIT:  # The others are shorter than two blocks.
            number = self.number + len(self._waiting)
            raise InputError(f"line {number} is longer than the limit of {LINE_LIMIT:,} characters")
        self._unfinished = lines.pop() if self._ahead or not lines[-1] else ""
        self._waiting += lines
