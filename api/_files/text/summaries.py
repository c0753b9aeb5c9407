"""Rows of totals and other statistics, which would pass for far points.

They are known by their labels, by their place at the end of a table, and by their arithmetic.
"""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from exacthull._files.axes import words_of
from exacthull._files.text.numbers import is_missing, is_number, plain_number

_TOTAL = (
    r"(sub)?tota(l|le|ls|les|al|lt|ux)|sum(s|me|a|ma)?|som(me|ma|a)?|gesamt(summe|ergebnis)?"
    r"|insgesamt|zwischensumme|ergebnis|razem|celkem|toplam|yhteensa|итого|всего|сумма|合计|合計|总计|합계"
)
_STATISTIC = (
    r"means?|averages?|avg|median[ae]?|count|variance|varianz|std"
    r"|(std?|standard) ?(dev|err)[a-z]*( [ps])?"
    r"|stabw|standardabweichung|mittel(wert)?|durchschnitt|anzahl|moyenne|ecart type|media"
    r"|promedio|gemiddelde|aantal|среднее|平均值?|평균"
)
# These are also names of dogs, states and compass points.
_SHORT = r"(min|max)(imum|imo)?|n|sd|se|sem|cv|var|range|mode|iqr|q [123]|(25|50|75)"
_QUALIFIED = r"((grand|overall|column|sub|sample) )?({})( (of|all|values?|general|n|\d+)\b.*)?"
_PLAIN_LABEL = re.compile(_QUALIFIED.format(f"{_TOTAL}|{_STATISTIC}"))
_SHORT_LABEL = re.compile(_SHORT)
_TOTAL_LABEL = re.compile(rf"(.* )?({_TOTAL})")
_LONGEST_BLOCK = 16


class Row(NamedTuple):
    """A row that has all its coordinates."""

    line: int
    label: str  # Its words, if it has them in one cell only.
    words: list[str]  # Those of all its cells.
    numbers: list[str]
    follows_blank: bool


def row_of(
    line: int, cells: Sequence[str], coordinates: Sequence[int], follows_blank: bool
) -> Row | None:
    """A line's cells as a row, if they hold a point."""
    if len(cells) <= max(coordinates) or not all(is_number(cells[i]) for i in coordinates):
        return None
    texts = [cell for cell in cells if not is_missing(cell) and not is_number(cell)]
    words = [word for text in texts for word in words_of(text)]
    label = " ".join(words) if len(texts) == 1 else ""
    return Row(line, label, words, [cells[i] for i in coordinates], follows_blank)


def closing_summaries(rows: Sequence[Row], is_whole: bool) -> tuple[list[int], list[str]]:
    """The lines of the summaries among a table's last rows, and warnings of doubtful ones.

    `is_whole` says that there are no rows before these.
    """
    warnings = []
    for at in range(max(1, len(rows) - _LONGEST_BLOCK), len(rows)):
        first, above, block = rows[at], rows[:at], rows[at:]
        is_plain = _PLAIN_LABEL.fullmatch(first.label) is not None
        if not is_plain and any(row.label == first.label != "" for row in above):
            continue  # The label of a group.
        known = {row.label for row in block if _is_statistic(row.label)}
        is_sum = is_whole and _agrees(first, above, sum)
        if first.label in known:
            is_mean = is_whole and _agrees(first, above, lambda values: sum(values) / len(values))
            are_all_known = all(row.label in known for row in block)
            is_borne_out = len(known) > 1 and (are_all_known or is_plain)
            is_set_off = first.follows_blank and (is_plain or are_all_known)
            if is_borne_out or is_set_off or (is_plain and (are_all_known or is_sum or is_mean)):
                return _with_subtotals(block, above), []
            if len(block) == 1 and len(first.label) > 1 and not first.label.isdigit():
                warnings.append(labelled_warning(first.line, first.label))
        elif is_sum and at >= 3 and _is_beyond(first, above):
            is_bare = not first.words and all(row.words for row in above)
            if is_bare or any(map(_TOTAL_LABEL.fullmatch, first.words)):
                return _with_subtotals(block, above), []
            warnings.append(
                f"warning: line {first.line} holds the sums of the rows above it, "
                "but is read as a point"
            )
    return [], warnings


def is_total(row: Row) -> bool:
    """Whether a row is labelled as a total or a subtotal is."""
    return _TOTAL_LABEL.fullmatch(row.label) is not None


def labelled_warning(line: int, label: str) -> str:
    """For a row that may as well be a point."""
    return (
        f"warning: line {line} is read as a point, though {label[:40]!r} may label a summary; "
        "--where leaves rows out"
    )


def _with_subtotals(block: Sequence[Row], above: Sequence[Row]) -> list[int]:
    return [row.line for row in (*filter(is_total, above), *block)]


def _is_statistic(label: str) -> bool:
    return bool(_PLAIN_LABEL.fullmatch(label) or _SHORT_LABEL.fullmatch(label))


def _agrees(row: Row, above: Sequence[Row], statistic: Callable[[list[float]], float]) -> bool:
    """Whether a row shows a statistic of those above, to its last digit or a spreadsheet's."""
    for axis, cell in enumerate(row.numbers):
        if len(cell) > 40 or "e" in cell.lower():
            return False
        shown = Decimal(plain_number(cell))
        half_a_unit = 0.5 * 10.0 ** int(shown.as_tuple().exponent)
        value = statistic(_column(above, axis))
        if not abs(value - float(shown)) <= max(half_a_unit, 1e-12 * abs(float(shown))):
            return False
    return True


def _is_beyond(row: Row, above: Sequence[Row]) -> bool:
    """A square's last corner is the sum of the others too, but it is within their bounds."""
    columns = [_column([*above, row], axis) for axis in range(len(row.numbers))]
    return sum(not min(rest) <= last <= max(rest) for *rest, last in columns) >= 2


def _column(rows: Sequence[Row], axis: int) -> list[float]:
    return [float(plain_number(row.numbers[axis])) for row in rows]
