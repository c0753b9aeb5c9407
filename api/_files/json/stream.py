"""A JSON text as a stream of its rows or features, each decoded by the `json` module.

Numbers stay text, so none is rounded.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from exacthull._files.nesting import too_deep
from exacthull._files.source import TEXT_LIMIT, require_within
from exacthull._files.text.lines import Text
from exacthull.reference.errors import InputError

READ_CHARACTERS = 1 << 20
_LOOK_AHEAD = 256  # Nearer than this to the end of what has been read, a value may go on.
_FILLED = re.compile(r"\S")  # The record separator of RFC 7464 counts as a space.
_COMMA = re.compile(r"\s*+,")
_ONE_POINT = re.compile(r'\[\s*+(null\s*+,\s*+)*+[-\d"]')
_OBJECTS = re.compile(r"\[\s*+(\{|\Z)")  # A record may have features of another kind.


class Number(str):
    """A number as it is typed."""

    __slots__ = ()


_DECODER = json.JSONDecoder(parse_float=Number, parse_int=Number, parse_constant=lambda _: None)


class Item(NamedTuple):
    """A value, and the length of its text."""

    value: Any
    characters: int


def decoded(text: str) -> Any:
    """The one value in a text."""
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged or cut short: {error.msg}") from None
    except RecursionError:
        raise too_deep() from None


class Stream:
    """The values that follow each other in a text, with lists and `features` taken apart."""

    def __init__(self, text: Text) -> None:
        self.is_one_object = False  # Whether the only item is the whole text.
        self.collection: dict[str, Any] = {}  # The members beside `features`, once read.
        self._text, self._buffer, self._at = text, "", 0
        self._is_read = False
        self._lines_before = self._characters_before = self._item_start = 0

    def items(self) -> Iterator[Item]:
        """The rows or features, once."""
        while first := self._peek():
            if first == "[" and not _ONE_POINT.match(self._buffer, self._at):
                yield from self._elements()
            elif first == "{" and self._item_start == 0:
                yield from self._document()
            else:
                yield self._item(self._value())

    def _document(self) -> Iterator[Item]:
        """The object that a text begins with, or its features if it has any."""
        members: dict[str, Any] = {}
        has_features = False
        for _ in self._parts("}"):
            if self._peek() != '"':
                raise self._damaged("Expecting a name in double quotes", self._at)
            name = self._value()
            self._expect(":")
            if name == "features" and self._peek() and _OBJECTS.match(self._buffer, self._at):
                has_features = True
                yield from self._elements()
            else:
                members[name] = self._value()
        if has_features:
            self.collection = members
            if members.get("type") != "FeatureCollection" and self._peek():
                raise InputError("the first record has `features`, but is no FeatureCollection")
        else:
            item = self._item(members)
            self.is_one_object = not self._peek()
            yield item

    def _elements(self) -> Iterator[Item]:
        for _ in self._parts("]"):
            yield self._item(self._value())

    def _parts(self, closing: str) -> Iterator[None]:
        """Stop at each part of the list or object that begins here, for the caller to read it."""
        self._at += 1
        if self._peek() == closing:
            self._at += 1
            return
        yield
        while True:
            if comma := _COMMA.match(self._buffer, self._at):  # Nearly always, and quicker.
                self._at = comma.end()
            elif self._expect("," + closing) == closing:
                return
            yield

    def _item(self, value: Any) -> Item:
        start, self._item_start = self._item_start, self._characters_before + self._at
        return Item(value, self._item_start - start)

    def _expect(self, signs: str) -> str:
        sign = self._peek()
        if not sign or sign not in signs:
            raise self._damaged(f"Expecting {' or '.join(map(repr, signs))}", self._at)
        self._at += 1
        return sign

    def _peek(self) -> str:
        """The next character that is no space, or "" at the end."""
        while True:
            found = _FILLED.search(self._buffer, self._at)
            self._at = found.start() if found else len(self._buffer)
            if self._at + _LOOK_AHEAD < len(self._buffer) or not self._read_more():
                return self._buffer[self._at : self._at + 1]

    def _value(self) -> Any:
        self._peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._buffer, self._at)
            except RecursionError:
                raise too_deep() from None
            except json.JSONDecodeError as error:
                may_go_on = error.pos + _LOOK_AHEAD >= len(self._buffer) or "Unterm" in error.msg
                if not (may_go_on and self._read_more()):
                    raise self._damaged(error.msg, error.pos) from None
            else:
                if end + _LOOK_AHEAD < len(self._buffer) or not self._read_more():
                    self._at = end
                    return value

    def _read_more(self) -> bool:
        """Drop what is done with, and read on. What is left grows fourfold, to be tried seldom."""
        if self._is_read:
            return False
        held = self._characters_before + len(self._buffer) - self._item_start
        require_within(held - 2 * _LOOK_AHEAD, TEXT_LIMIT, "a value of the JSON", "characters")
        wanted = min(3 * (len(self._buffer) - self._at), TEXT_LIMIT - held) + READ_CHARACTERS
        more = self._text.read(max(wanted, 1))
        if not more:
            self._is_read = True
            return False
        self._lines_before += self._buffer.count("\n", 0, self._at)
        self._characters_before += self._at
        self._buffer, self._at = self._buffer[self._at :] + more, 0
        return True

    def _damaged(self, cause: str, at: int) -> InputError:
        line = self._lines_before + self._buffer.count("\n", 0, at) + 1
        return InputError(f"line {line}: the JSON is damaged or cut short: {cause}")
