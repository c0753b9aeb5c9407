"""The commands and their options."""

import argparse
import csv
import io
import os
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import exacthull
from exacthull._command import algorithms, generate, hull, steps, verify, warm_up
from exacthull._command.steps.stories import STORIES
from exacthull._files.gis.systems import System, system_of
from exacthull._files.request import Condition
from exacthull._files.text.cells import SPACES
from exacthull._files.writers import FORMATS
from exacthull._generate import GENERATORS
from exacthull._input.queries import read_tolerance
from exacthull.reference.coordinates import WIDTHS

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES}
_DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}
_POINTS_HELP = "a table, GIS layer, mesh or point cloud; - is standard input"


def build_parser() -> argparse.ArgumentParser:
    """The parser. What it returns has a `run`, which takes it."""
    parser = argparse.ArgumentParser(
        prog="exacthull", description="Exact convex hulls in 2D and 3D.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"exacthull {exacthull.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: Callable[[argparse.Namespace], None]) -> argparse.ArgumentParser:
        summary = (run.__doc__ or "").partition("\n")[0]
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(run=run)
        return added

    _hull_options(command("hull", hull.run))
    _verify_options(command("verify", verify.run))
    _generate_options(command("generate", generate.run))
    _steps_options(command("steps", steps.run))
    command("algorithms", algorithms.run)
    _warm_up_options(command("warm-up", warm_up.run))
    return parser


def _hull_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=_POINTS_HELP)
    _reading_options(parser)
    add = parser.add_argument_group("the hull").add_argument
    add("--group", metavar="COLUMN", type=_name, help="one hull for each label in this column")
    add("--keep-collinear", action="store_true", help="in 2D, also the points on the edges")
    add("--tolerance", metavar="T", type=_tolerance, help="fewer vertices, within T of every point")
    add("--algorithm", metavar="NAME", default="auto", help="see `exacthull algorithms`")
    add("--threads", metavar="N", type=_at_least(1), help="default: one for each core")
    add = parser.add_argument_group("writing").add_argument
    add("--format", type=str.lower, choices=FORMATS, help="default: by the ending of -o, else csv")
    add("-o", "--output", metavar="FILE", help="default: standard output")
    add("--crs", metavar="CODE", type=_system, help="the input's system, such as EPSG:25832")
    add("--plot", metavar="PICTURE", help="also draw the points and the hull: .png, .svg or .pdf")


def _verify_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("points", metavar="POINTS", help=_POINTS_HELP)
    parser.add_argument(
        "hull", metavar="HULL", help="the vertices, as 0-based rows or as coordinates"
    )
    _reading_options(parser)


def _generate_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", metavar="NAME", help=", ".join(GENERATORS))
    add("n", metavar="N", type=_at_least(0), help="the number of points")
    add("--seed", metavar="S", type=_at_least(0), default=0, help="default: 0")
    add("-o", "--output", metavar="FILE", help="default: standard output")


def _steps_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", metavar="NAME", help=", ".join(STORIES))
    add("file", metavar="FILE", help=f"up to {steps.MOST_POINTS} points in 2D; - is standard input")
    add("-o", "--output", metavar="PICTURE", required=True, help=".png, .svg or .pdf")
    _reading_options(parser)


def _warm_up_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--dimensions",
        metavar="D",
        nargs="+",
        type=int,
        choices=WIDTHS,
        default=(2, 3),
        help="default: 2 3",
    )
    add("--dtypes", metavar="NAME", nargs="+", default=("float64",), help="default: float64")


def _reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading").add_argument
    add(
        "--columns",
        metavar="X,Y[,...]",
        type=_columns,
        help="by name, or by number from 1; or one column of geometries",
    )
    add(
        "--where",
        metavar="COLUMN=VALUE",
        type=_condition,
        action="append",
        default=[],
        help="keep only such rows, or with != leave them out; repeatable",
    )
    add("--exact", action="store_true", help="read decimals as typed, not as the nearest float")
    add("--skip-invalid", action="store_true", help="drop and count rows that hold no point")
    add("--delimiter", metavar="CHAR", type=_delimiter, help="a character, `tab` or `space`")
    add("--decimal", metavar="{point,comma}", type=_decimal, help="the decimal mark")
    add("--encoding", metavar="NAME", type=_encoding, help="for text that is not Unicode")
    add("--header", metavar="LINE", type=_at_least(0), help="the header's line, or 0 for none")
    add("--no-quotes", action="store_true", help='read " as an ordinary character')
    add("--layer", metavar="NAME", type=_name, help="the layer, sheet or member, of several")


def _at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        try:
            number = float(text)  # So that 1e6 will do.
        except ValueError:
            number = least - 1.0
        if not number.is_integer() or number < least:
            raise argparse.ArgumentTypeError(f"expected a whole number from {least}, got {text!r}")
        return int(text) if text.isdecimal() else int(number)

    return whole_number


def _tolerance(text: str) -> Any:
    try:
        return read_tolerance(Decimal(text))
    except (ArithmeticError, ValueError):
        raise argparse.ArgumentTypeError(
            f"expected a distance of 0 or more, got {text!r}"
        ) from None


def _name(text: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 of an argument undecoded."""
    return text if text.isprintable() else os.fsencode(text).decode("utf-8", "surrogateescape")


def _columns(text: str) -> tuple[str, ...]:
    names = next(csv.reader(io.StringIO(_name(text), newline=None), skipinitialspace=True), [])
    if len(names) not in (1, *WIDTHS):
        raise argparse.ArgumentTypeError(
            f"expected 2 to {WIDTHS[-1]} names and commas, got {text!r}"
        )
    return tuple(name.strip() for name in names)


def _condition(text: str) -> Condition:
    parts = re.fullmatch(r"([^=]*?[^=!<>\s])\s*(!=|==?)(.*)", _name(text), re.DOTALL)
    if parts is None:
        raise argparse.ArgumentTypeError(f"expected COLUMN=VALUE or COLUMN!=VALUE, got {text!r}")
    return Condition(parts[1].strip(), parts[3].strip(), is_equal=parts[2] != "!=")


def _system(text: str) -> System:
    system = system_of(text)
    if system is None or not system.name:
        raise argparse.ArgumentTypeError(f"expected a code such as EPSG:25832, or WKT: {text!r}")
    return system


def _delimiter(text: str) -> str:
    delimiter = _DELIMITER_NAMES.get(text, text)
    if len(delimiter) != 1 or delimiter.isalnum() or delimiter in '".+-\r\n':
        raise argparse.ArgumentTypeError(f"expected a sign such as ;, `tab` or `space`: {text!r}")
    return delimiter


def _decimal(text: str) -> str:
    if text not in _DECIMAL_MARKS:
        raise argparse.ArgumentTypeError(f"expected `point` or `comma`, got {text!r}")
    return _DECIMAL_MARKS[text]


def _encoding(text: str) -> str:
    try:
        "x".encode(text).decode(text, "replace")
    except (LookupError, UnicodeError):
        raise argparse.ArgumentTypeError(f"unknown text encoding {text!r}") from None
    return text
