"""What the name of a column says about the axis that it holds."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

AXES = ("x", "y", "z")


class Sign(IntEnum):
    """How plainly a name gives its axis, from the plainest."""

    WHOLE = 0  # lat, X (m)
    PART = 1  # stop_lat, decimallatitude, X_m, posX
    LETTER = 2  # N, utm_e
    HINT = 3  # x_stem, px


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def _set(words: str) -> frozenset[str]:
    return frozenset(_plain(words).casefold().split())


_LONGITUDE = _set(
    "lon long lng longitude longitud longitudine längengrad laengengrad lengtegraad lengdegrad "
    "längdgrad pituusaste boylam bujur долгота довгота 经度 經度 経度 경도"
)
_LATITUDE = _set(
    "lat latitude latitud latitudine breitengrad breedtegraad breddegrad breddgrad leveysaste "
    "enlem lintang широта 纬度 緯度 위도"
)
_EAST = _set("easting eastings east rechtswert rechts ostwert ost oost øst este est leste")
_NORTH = _set("northing northings north hochwert hoch nordwert nord noord norte")
# These mean length and width too, so they choose the columns but do not declare degrees.
_AMBIGUOUS = (_set("länge laenge długość délka"), _set("breite szerokość šířka"))
_LETTERS = tuple(map(_set, AXES))
_COMPASS = (_set("e"), _set("n"))
_FAMILIES = (_LETTERS, (_LONGITUDE, _LATITUDE), (_EAST, _NORTH), _AMBIGUOUS, _COMPASS)
# Words that leave an axis a position: words for one, frames and units.
_NEUTRAL = re.compile(
    r"point|pt|[ck]o?ord[a-z]*|pos|position|loc|location|centroid|center|centre|geom|geometry"
    r"|axis|value|utm|gps|map|world|local|global|grid|proj|wgs|etrs|nad|epsg|rd|gk|lv|\d+"
    r"|[kcmuμn]?m|met(er|re)s?|ft|feet|in|px|pixels?|deg|degrees?|dd|dec|decimal|microns?"
)
_POSITION = re.compile(
    r"points?|[ck]o?ord[a-z]*|pos|positions?|loc|location|geom[a-z]*|xyz?|lonlat"
)
# Words that make it some other quantity.
_MEASURE = re.compile(
    r"err(or)?|sd|std|sigma|var|unc|uncertainty|acc|accel|acceleration|accuracy|precision|vel"
    r"|velocity|speed|force|size|scale|res|resolution|delta|diff|offset|normal|rot|rotation|dir"
    r"|direction|hemisphere"
)
_EVERYDAY = _set("est ost hoch rechts")  # As in pop_est.
_DERIVATIVES = _set("d v a f n")  # As in dx and v_y.
_UNIT = re.compile(r"[(\[].*", re.DOTALL)


class Named(NamedTuple):
    """For each family of names that is present, and each of its axes, the matching columns."""

    families: list[list[list[int]]]
    sign: Sign


def named_axes(names: Sequence[str], weakest: Sign = Sign.HINT) -> Named | None:
    """The columns whose names give two axes or three, by the plainest sign that any do.

    >>> named_axes(["tree", "Y_m", "X_m", "x_error"]).families
    [[[2], [1]]]
    """
    signs = [(i, has) for i, name in enumerate(names) if (has := _signs_in(name))]
    for sign in list(Sign)[: weakest + 1]:
        found = [
            [[i for i, has in signs if axis in has and has[axis] <= sign] for axis in family]
            for family in _FAMILIES
            if sign >= Sign.LETTER or family not in (_AMBIGUOUS, _COMPASS)
        ]
        found = [list(filter(None, axes)) for axes in found if all(axes[:2]) and axes[0] != axes[1]]
        if found:
            return Named(found, sign)
    return Named(twins, Sign.HINT) if weakest == Sign.HINT and (twins := _twins(names)) else None


def axis_names(width: int) -> tuple[str, ...]:
    """What coordinates are called where their columns have no names."""
    return AXES[:width] if width <= len(AXES) else tuple(f"x{i + 1}" for i in range(width))


def is_longitude(name: str) -> bool:
    """Whether a column's name says that it holds longitudes."""
    return _LONGITUDE in _signs_in(name)


def is_latitude(name: str) -> bool:
    """Whether a column's name says that it holds latitudes."""
    return _LATITUDE in _signs_in(name)


def is_northward(name: str) -> bool:
    """Whether a column's name says that it holds latitudes or northings."""
    return is_latitude(name) or _NORTH in _signs_in(name)


def names_a_position(name: str) -> bool:
    """Whether a column's name says that each of its cells is a whole position."""
    return any(map(_POSITION.fullmatch, words_of(name)))


@lru_cache(4096)
def words_of(name: str) -> tuple[str, ...]:
    """The words and numbers in a name, without case and accents.

    >>> words_of("decimalLatitude"), words_of("Höhe_2 (m)")
    (('decimal', 'latitude'), ('hohe', '2', 'm'))
    """
    spaced = re.sub("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", _plain(name[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


@lru_cache(4096)
def _signs_in(name: str) -> dict[frozenset[str], Sign]:
    """The axes that a name may give, each with how plainly."""
    bare = _UNIT.sub("", name[:200])
    whole = _plain(bare).strip().casefold()
    signs = {}
    for family in _FAMILIES:
        # A unit may hold a word, as in "angle (deg east)", but its letters mean nothing.
        words = words_of(bare if family in (_LETTERS, _COMPASS) else name)
        for axis in family:
            if found := [Sign.WHOLE] if whole in axis else list(_signs(words, axis)):
                signs[axis] = min(found)
    return signs


def _signs(words: tuple[str, ...], axis: frozenset[str]) -> Iterator[Sign]:
    """A sign for each word that is of the axis, judged by the company that it keeps."""
    for at, word in enumerate(words):
        for glued in _remainders(word, axis):
            others = [*words[:at], *filter(None, [glued]), *words[at + 1 :]]
            is_apart = not glued or len(word) - len(glued) > 6  # As "latitude" is, and not "lat".
            if axis in _COMPASS and words[0].isdigit():  # An angle, as in 47°30'N.
                continue
            if all(map(_NEUTRAL.fullmatch, others)):
                # x1 and y1 may be one end of a line, or a regression's variables.
                is_numbered = axis in _LETTERS and all(map(str.isdigit, others))
                yield Sign.HINT if is_numbered else Sign.PART
            elif axis in _LETTERS:
                yield from [Sign.HINT] if not glued and not any(map(_is_measure, others)) else []
            elif is_apart and axis not in _COMPASS and word not in _EVERYDAY:
                yield Sign.HINT if any(map(_MEASURE.fullmatch, others)) else Sign.PART


def _is_measure(word: str) -> bool:
    return word in _DERIVATIVES or _MEASURE.fullmatch(word) is not None


def _twins(names: Sequence[str]) -> list[list[list[int]]]:
    """Columns whose names differ only in an axis word at one end, as px and py do."""
    columns = {"".join(words_of(name)): i for i, name in enumerate(names)}
    families = []
    for first, *others in AXES, ("lon", "lat"), ("long", "lat"), ("lng", "lat"):
        for name, i in columns.items():
            for before, after in (name.removesuffix(first), ""), ("", name.removeprefix(first)):
                twins = [columns.get(before + word + after) for word in others]
                rest = before + after
                if rest not in ("", name) and twins[0] is not None and not _is_measure(rest):
                    families.append([[i], *([twin] for twin in twins if twin is not None)])
    return families


def _remainders(word: str, axis: frozenset[str]) -> list[str]:
    """What is glued to an axis word, for each way in which a word holds one."""
    parts = tuple(axis)
    if not word.endswith(parts) and not word.startswith(parts):
        return []
    before = [word.removesuffix(part) for part in parts if word.endswith(part)]
    after = [word.removeprefix(part) for part in parts if word.startswith(part)]
    # "min" holds no northing, and "longitudinal" no longitude.
    if axis in _COMPASS:
        return [rest for rest in before + after if rest in ("", "utm", "coord")]
    return before + list(filter(_NEUTRAL.fullmatch, after))
