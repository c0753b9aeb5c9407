"""The Point Cloud Library's PCD."""

import re
from collections.abc import Iterator

import numpy as np

from exacthull._extras import require
from exacthull._files.columnar.typed import ArrayTable, fields_of
from exacthull._files.libraries import library_errors
from exacthull._files.meshes.vertices import (
    VertexLines,
    Words,
    count_in,
    default_axes,
    promised,
    require_end,
    words_by_line,
)
from exacthull._files.request import Request
from exacthull._files.source import BINARY_LIMIT, Source, require_within
from exacthull._files.table import Table
from exacthull._files.text.lines import LINE_LIMIT, head_text
from exacthull.reference.errors import InputError

PCD_START = r"(#.*\n\s*)*+(VERSION\s+[\d.]+\s+)?FIELDS\s.*\s+SIZE\s"
_DATA = re.compile(r"^DATA[ \t]+(\w+)", re.MULTILINE)


def read_pcd(source: Source, request: Request) -> Table:
    """The points, with their other fields as columns."""
    head = "\n".join(head_text(source, request.encoding).splitlines())
    if (data := _DATA.search(head)) is None:
        raise InputError("the PCD header is damaged or cut short")
    lines = [line.split() for line in head[: data.start()].split("\n")]
    header = {words[0]: words[1:] for words in lines if words}
    line_of = {words[0]: number for number, words in enumerate(lines, 1) if words}
    with library_errors("PCD"):
        fields, points = header["FIELDS"], count_in(header["POINTS"][0], line_of["POINTS"])
        counts = [count_in(word, line_of["COUNT"]) for word in header.get("COUNT", ())]
        counts = counts or [1] * len(fields)
        row_bytes = sum(int(size) * n for size, n in zip(header["SIZE"], counts, strict=True))
        require_within(sum(counts), LINE_LIMIT, "a point", "fields")
        names = [
            name if count == 1 else f"{name}_{i}"
            for name, count in zip(fields, counts, strict=True)
            for i in range(count)
        ]
    if data[1] == "ascii":  # The library would round the digits to the declared type.
        return VertexLines(source, request, _rows(words_by_line(source, request), points), names)

    require_within(points * row_bytes, BINARY_LIMIT)
    pypcd4 = require("pypcd4", "reading binary PCD")
    with library_errors("PCD"):
        records = np.atleast_1d(pypcd4.PointCloud.from_path(source.path(BINARY_LIMIT)).pc_data)
    if len(records) != points:
        raise InputError(f"the file is cut short: {len(records)} of {points} points follow")
    return ArrayTable(source, request, "PCD", lambda: fields_of(records), default_axes(names))


def _rows(lines: Iterator[Words], points: int) -> Iterator[Words]:
    next(words for _, words in lines if words[0] == "DATA")
    yield from promised(lines, points, "points")
    require_end(lines)
