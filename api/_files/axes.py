"""What the name of a column says about the axis that it holds."""

import re
import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

AXES = ("x", "y", "z")


class Sign(IntEnum):
    """How plainly a name gives its axis, from the plainest."""

    WHOLE = 0  # lat, X (m)
    PART = 1  # stop_lat, decimallatitude, X_m, posX
    LETTER = 2  # N, utm_e
    HINT = 3  # x_stem


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def _set(words: str) -> set[str]:
    return set(_plain(words).casefold().split())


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
_GEOGRAPHIC = [(_LONGITUDE, _LATITUDE), (_EAST, _NORTH)]
# These mean length and width too, so they choose the columns but do not declare degrees.
_AMBIGUOUS = (_set("länge laenge długość délka"), _set("breite szerokość šířka"))
_LETTERS = [{axis} for axis in AXES]
_COMPASS = [{"e"}, {"n"}]
# Words that leave an axis a position: words for one, frames and units.
_NEUTRAL = re.compile(
    r"point|pt|[ck]o?ord[a-z]*|pos|position|loc|location|centroid|center|centre|geom|geometry"
    r"|axis|value|utm|gps|map|world|local|global|grid|proj|wgs|etrs|nad|epsg|rd|gk|lv|\d+"
    r"|[kcmuμn]?m|met(er|re)s?|ft|feet|in|px|pixels?|deg|degrees?|dd|dec|decimal|microns?"
)
# Words that make it some other quantity.
_MEASURE = re.compile(
    r"err(or)?|sd|std|sigma|var|unc[a-z]*|acc[a-z]*|prec[a-z]*|vel[a-z]*|speed|force|size|scale"
    r"|res[a-z]*|delta|diff|offset|normal|rot[a-z]*|dir[a-z]*|ref|hemi[a-z]*|[dvnaf]"
)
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
    for sign in list(Sign)[: weakest + 1]:
        found = [
            [[i for i, name in enumerate(names) if _gives(name, axis, sign)] for axis in family]
            for family in (_LETTERS, *_GEOGRAPHIC, _AMBIGUOUS, _COMPASS)
            if sign >= Sign.LETTER or family not in (_AMBIGUOUS, _COMPASS)
        ]
        found = [list(filter(None, axes)) for axes in found if all(axes[:2]) and axes[0] != axes[1]]
        if found:
            return Named(found, sign)
    return None


def is_longitude(name: str) -> bool:
    """Whether a column's name says that it holds longitudes."""
    return _gives(name, _LONGITUDE, Sign.PART)


def is_latitude(name: str) -> bool:
    """Whether a column's name says that it holds latitudes."""
    return _gives(name, _LATITUDE, Sign.PART)


def is_northward(name: str) -> bool:
    """Whether a column's name says that it holds latitudes or northings."""
    return is_latitude(name) or _gives(name, _NORTH, Sign.PART)


@lru_cache(4096)
def words_of(name: str) -> tuple[str, ...]:
    """The words and numbers in a name, without case and accents.

    >>> words_of("decimalLatitude"), words_of("Höhe_2 (m)")
    (('decimal', 'latitude'), ('hohe', '2', 'm'))
    """
    spaced = re.sub("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", _plain(name[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def _gives(name: str, axis: set[str], sign: Sign) -> bool:
    bare = _UNIT.sub("", name)
    if _plain(bare).strip().casefold() in axis:
        return True
    if sign == Sign.WHOLE:
        return False
    is_letter = any(len(word) == 1 for word in axis)
    words = words_of(bare if is_letter else name)
    for at, word in enumerate(words):
        for glued in _remainders(word, axis):
            others = [*words[:at], *glued, *words[at + 1 :]]
            if all(map(_NEUTRAL.fullmatch, others)):
                # x1 and y1 may be one end of a line, but x2, x3 and y are a regression's.
                if sign == Sign.HINT or not (is_letter and all(map(str.isdigit, others))):
                    return True
            elif not any(map(_MEASURE.fullmatch, others)):
                is_long = len(word) - len("".join(glued)) > 6  # As "latitude" is, and not "lat".
                if (not glued or is_long) and (not is_letter or sign == Sign.HINT):
                    return axis not in _COMPASS
    return False


def _remainders(word: str, axis: set[str]) -> list[list[str]]:
    """What is glued to an axis word, for each way in which a word holds one."""
    if word in axis:
        return [[]]
    ends = [word.removesuffix(part) for part in axis if word.endswith(part)]
    starts = [word.removeprefix(part) for part in axis if word.startswith(part)]
    # "min" holds no northing, and "longitudinal" no longitude.
    is_compass = axis in _COMPASS
    return [[rest] for rest in ends if not is_compass or rest == "utm"] + [
        [rest] for rest in starts if _NEUTRAL.fullmatch(rest) and (not is_compass or len(rest) > 4)
    ]
