"""Which columns of a table are the coordinates."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise

from exacthull._files.axes import AXES, Sign, named_axes, names_a_position, words_of
from exacthull._files.request import Request
from exacthull.reference.errors import InputError

Sample = Callable[[int], Sequence[str]]  # The first cells of the column at a position.

_ROW_NUMBERS = {"", "fid", "gid", "oid", "objectid", "index", "unnamed: 0", "__index_level_0__"}
_NUMBERING = re.compile(
    r"(pt|pkt|pnt|point|punkt|punto|ponto|record|station|vertex|node) ?(n[or]|num|name|id)?"
    r"|(.* )?(n[or]|num|idx|seq)|.*(number|nummer|numero)|#"
)
# Two numbers in a cell, or degrees and minutes.
_POSITION_IN_A_CELL = re.compile(
    r".*\d\.\d+[,;\s]\s*-?\d+\.\d|[(\[]'?-?[\d.]+'?,\s*'?-?\d|.*\d\s*[°º]"
)
_NAMES_SHOWN = 20


def choose(
    names: Sequence[str],
    numeric: Collection[int],
    request: Request,
    default: Sequence[str] = (),
    free: Collection[int] = (),
    sample: Sample = lambda column: (),
) -> tuple[list[int], list[str]]:
    """The columns that were asked for, else the format's `default`, else the evident ones.

    `free` are the numeric columns that serve no other purpose. Notes for the user come second.

    >>> choose(["Town", "Lat", "Lon", "People"], [1, 2, 3], Request())
    ([2, 1], ['using columns Lon, Lat'])
    """
    likely = request.likely_columns if set(request.likely_columns) <= set(names) else ()
    if request.geometry is not None:
        raise InputError(
            "--columns takes two or three names, or up to 12, or one column of geometries, "
            f"which {names[find(request.geometry, names)]!r} is not"
        )
    if asked := request.columns or likely:
        coordinates = [find(name, names) for name in asked]
        if len(set(coordinates)) < len(coordinates):
            raise InputError(f"--columns names one column twice: {listed(asked)}")
        return coordinates, []
    if default:
        is_only_choice = len(default) == len(names)
        notes = [] if is_only_choice else [f"using columns {listed(default)}"]
        return [names.index(name) for name in default], notes
    coordinates, doubt = _by_name(names, numeric) or _by_elimination(names, free, sample)
    notes = [f"using columns {listed([names[i] for i in coordinates])}"]
    if doubt:
        notes.append(
            f"warning: {doubt}; if the choice is wrong, name the coordinates with --columns"
        )
    return coordinates, notes


def likely_lists(
    names: Sequence[str], lists: Sequence[int], numeric: int, request: Request
) -> list[int]:
    """Which columns with lists of two or three numbers are positions, as a colour is not.

    Those that are named so; or any, if one is asked for or too few columns are `numeric`.
    """
    named = [i for i in lists if names_a_position(names[i])]
    return list(lists) if request.geometry is not None or (numeric < 2 and not named) else named


def geometry_column(names: Sequence[str], found: Sequence[int], request: Request) -> int | None:
    """Which of the columns `found` to hold geometries is read, unless columns of numbers are."""
    if request.geometry is not None:
        column = find(request.geometry, names)
        return column if column in found else None
    if (
        not found
        or not set(request.columns or ()) <= set(AXES)
        or names_coordinates(names, request)
    ):
        return None
    if len(found) > 1:
        raise InputError(
            f"several columns hold geometries: {listed([names[i] for i in found])}; "
            "choose one with --columns"
        )
    return found[0]


def find(wanted: str, names: Sequence[str]) -> int:
    """The position of a column: by its name, in any letter case, or by its number from 1."""
    found = [i for i, name in enumerate(names) if name == wanted]
    found = found or [i for i, name in enumerate(names) if folded(name) == folded(wanted)]
    if len(found) > 1:
        numbers = " or ".join(str(i + 1) for i in found)
        raise InputError(f"{len(found)} columns are called {wanted!r}; give a number: {numbers}")
    if found:
        return found[0]
    if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    known = f"the columns are {listed(names)}" if names else "this file has none"
    if not all(map(str.isprintable, names)):
        known += "; if those look wrong, name the --encoding"
    raise InputError(f"no column {wanted!r}; {known}")


def choose_layer(layers: Sequence[str], wanted: str | None, kind: str = "layers") -> str:
    """The layer, sheet or member that was asked for, or the only one."""
    if wanted in layers or (wanted is None and len(layers) == 1):
        return wanted or layers[0]
    raise InputError(f"choose one of the {kind} with --layer: {listed(layers)}")


def names_coordinates(cells: Sequence[str], request: Request, weakest: Sign = Sign.LETTER) -> bool:
    """Whether a row is evidently a header: it holds the names asked for, or well-known ones."""
    asked = {folded(name) for name in request.columns or request.likely_columns}
    if asked and asked <= set(map(folded, cells)) and not all(map(str.isdigit, asked)):
        return True
    return named_axes(cells, weakest) is not None


def require_upright(rows: int, width: int, request: Request) -> None:
    """Refuse an array that has its points in columns."""
    if rows in (2, 3) and width > 3 and not request.columns:
        raise InputError(f"the shape {rows, width} looks transposed: save one point a row")


def numbered_names(width: int) -> list[str]:
    """What columns without names are called."""
    return [str(i + 1) for i in range(width)]


def folded(name: str) -> str:
    """A name without the differences that nobody means: case, outer spaces, Unicode form."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def listed(names: Sequence[str]) -> str:
    """Names for a message."""
    shown = [name if name.isprintable() and name else repr(name) for name in names[:_NAMES_SHOWN]]
    more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    return ", ".join(name[:60] for name in shown) + more


def _by_name(names: Sequence[str], numeric: Collection[int]) -> tuple[list[int], str | None] | None:
    if (named := named_axes(names)) is None:
        return None
    candidates = [i for axes in named.families for axis in axes for i in axis]
    is_clear = len(named.families) == 1 and len(candidates) == len(named.families[0])
    if named.sign > Sign.PART and not (is_clear and set(candidates[:2]) <= set(numeric)):
        return None
    if not is_clear:
        raise _undecided(names, candidates)
    # GIS programs export an empty Z for a flat layer.
    coordinates = candidates[:2] + [i for i in candidates[2:] if i in numeric]
    is_alphabet = named.sign == Sign.LETTER and not {"a", "b", "c", "m"}.isdisjoint(
        map(folded, names)
    )
    is_doubtful = (named.sign == Sign.HINT or is_alphabet) and len(numeric) > len(coordinates)
    return coordinates, "their names only hint at coordinates" if is_doubtful else None


def _by_elimination(
    names: Sequence[str], free: Collection[int], sample: Sample
) -> tuple[list[int], str | None]:
    candidates = [i for i in free if not _identifies(names[i])]
    if len(unnumbered := [i for i in candidates if not _may_number(names[i], sample(i))]) >= 2:
        candidates = unnumbered
    if len(candidates) not in (2, 3):
        raise _undecided(names, candidates)
    return candidates, next(_doubts(names, candidates, sample), None)


def _undecided(names: Sequence[str], candidates: Sequence[int]) -> InputError:
    if not names:
        return InputError("the file holds no points")
    if len(candidates) < 2:
        return InputError(
            f"found no two columns of coordinates among {listed(names)}; name them with --columns"
        )
    return InputError(
        f"the coordinates could be any of the columns {listed([names[i] for i in candidates])}; "
        "choose with --columns"
    )


def _identifies(name: str) -> bool:
    return folded(name) in _ROW_NUMBERS or "id" in words_of(name)


def _may_number(name: str, cells: Sequence[str]) -> bool:
    """Whether a column is headed as point numbers are, and holds whole numbers that differ."""
    are_numbers = all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells) > 0
    return are_numbers and _NUMBERING.fullmatch(" ".join(words_of(name)) or name) is not None


def _doubts(names: Sequence[str], chosen: Sequence[int], sample: Sample) -> Iterator[str]:
    """Signs that the only columns of numbers are not the coordinates."""
    for i, name in enumerate(names):
        cells = [cell for cell in sample(i)[:10] if cell and len(cell) < 200]
        if i not in chosen and cells and all(map(_POSITION_IN_A_CELL.match, cells)):
            yield f"column {name} seems to hold positions, in a form that is not read"
    counters = [i for i in chosen if _counts_up(sample(i), [sample(j) for j in chosen if j != i])]
    if len(chosen) == 3 and len(counters) == 1:
        yield f"column {names[counters[0]]} looks like row numbers"
    # Axes are named alike: u and v, row and col, PC1 and PC2.
    stems = [re.sub(r"[\d\W_]", "", folded(names[i])) for i in chosen]
    if len(set(stems)) > 1 and not (len(set(map(len, stems))) == 1 and len(stems[0]) <= 3):
        yield "they are the only columns of numbers, but their names are not those of coordinates"


def _counts_up(cells: Sequence[str], others: Sequence[Sequence[str]]) -> bool:
    """Whether whole numbers rise: by ones, or by any steps if they stand beside decimals."""
    if len(cells) <= 3 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    steps = {later - earlier for earlier, later in pairwise(map(int, cells))}
    are_decimals = all(any("." in cell or "," in cell for cell in other) for other in others)
    return steps == {1} or (min(steps) > 0 and are_decimals)
