"""Spreadsheets, through calamine. A sheet is read as the text table that it shows."""

import csv
from dataclasses import replace
from pathlib import Path
from typing import Any

from exacthull._extras import require
from exacthull._files.columns import choose_layer
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import BINARY_LIMIT, Source
from exacthull._files.table import Reader, Table
from exacthull._files.text.numbers import number_text
from exacthull.reference.errors import InputError

XLS_MAGIC = b"\xd0\xcf\x11\xe0"


def read_workbook(
    source: Source, request: Request, read_text: Reader, path: Path | None = None
) -> Table:
    """The sheet that was asked for, or the only visible one that holds points."""
    calamine = require("python_calamine", "reading a workbook", "python-calamine")
    with library_errors("workbook"), (path or source.path(BINARY_LIMIT)).open("rb") as file:
        book = calamine.CalamineWorkbook.from_filelike(file)
    sheets = [s for s in book.sheets_metadata if s.typ == calamine.SheetTypeEnum.WorkSheet]
    visible = [s.name for s in sheets if s.visible == calamine.SheetVisibleEnum.Visible]
    as_text = replace(request, layer=None, encoding="utf-8", delimiter="\t", quotes=True)

    def table_in(name: str) -> Table:
        return read_text(_text_of(book, name, source, request.decimal or "."), as_text)

    if request.layer is not None or len(sheets) == 1:
        return table_in(choose_layer([sheet.name for sheet in sheets], request.layer, "sheets"))
    tables, faults = {}, []
    for name in visible:
        try:
            tables[name] = table_in(name)
        except InputError as error:
            faults.append(f"sheet {name}: {error}")
    if not tables:
        raise InputError("; ".join(faults[:3]) or "the workbook has no visible sheet")
    name = choose_layer(list(tables), None, "sheets")
    tables[name].notes.insert(0, f"using the sheet {name}; --layer chooses another")
    return tables[name]


def _text_of(book: Any, name: str, source: Source, mark: str) -> Source:
    """A line for each row from the sheet's first, so that messages give the sheet's numbers."""
    path = source.scratch_folder() / "sheet.tsv"
    with library_errors("workbook"), path.open("w", encoding="utf-8", newline="") as file:
        sheet = _sheet(book, name)
        if sheet.start is None:
            raise InputError("the sheet is empty")
        rows = sheet.iter_rows()
        csv.writer(file, delimiter="\t").writerows([_shown(c, mark) for c in row] for row in rows)
    return Source(path.name, source.cleanup, source.cleanup.enter_context(path.open("rb")))


def _sheet(book: Any, name: str) -> Any:
    try:
        return book.get_sheet_by_name(name)
    except Exception as error:
        if "limit" not in str(error):
            raise
        raise InputError(
            f"the sheet is too large; look for a stray cell far out: {error}"
        ) from None


def _shown(cell: Any, mark: str) -> str:
    if isinstance(cell, float):
        return number_text(cell).replace(".", mark)
    return " ".join(str(cell).splitlines())
