"""`exacthull algorithms`."""

from argparse import Namespace
from collections.abc import Mapping
from typing import Any

from exacthull import reference
from exacthull._command.messages import UsageError
from exacthull._files.output import open_output, write_lines
from exacthull._routing.hulls import HIGHER_ALGORITHMS
from exacthull.reference.options import require_known

_AUTO = ("auto", "O(n log n)", "the default: sample, sieve, exact finish")


def run(arguments: Namespace) -> None:
    """List the algorithms, with their cost and source."""
    rows = [("", "name", "cost", "source")]
    for width, registry in _registries().items():
        rows.append((f"{width}D", *_AUTO))
        rows += [(f"{width}D", name, entry.cost, entry.source) for name, entry in registry.items()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    with open_output(None) as stream:
        write_lines(stream, ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows))


def require_algorithm(name: str, width: int) -> None:
    """Refuse a name that is unknown for points of this width."""
    try:
        require_known(
            name,
            HIGHER_ALGORITHMS if width > 3 else ["auto", *_registries()[width]],
            f"{width}D algorithm",
        )
    except ValueError as error:
        raise UsageError(error) from None


def _registries() -> dict[int, Mapping[str, Any]]:
    return {2: reference.PLANAR, 3: reference.SPATIAL}
