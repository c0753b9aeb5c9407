"""Quarter hull (Liu 1995; Molter and Ambia Garrido 2020, §2.2)."""

from itertools import islice

import numpy as np

from exacthull.fast.arrays import Array, Indices, read_only
from exacthull.fast.planar.extremes import extremes
from exacthull.fast.planar.graham import sort_by_angle
from exacthull.fast.planar.parallel.shares import Crew
from exacthull.fast.planar.records import Records
from exacthull.fast.planar.sides import sides_of
from exacthull.fast.planar.steps import rows_in, scanned
from exacthull.fast.threads import split


def quarter_hull(points: Array, threads: int | None, *, parts: int | None) -> Indices:
    """Cut the points into four quarters at the extremes in x and y; sort each by angle and scan.

    A quarter with more than a fair share of the points is first cut into pieces, and each piece
    is reduced to its own chain.
    """
    crew = Crew.for_job(len(points), threads, parts)
    corners = extremes(points, 4, crew)
    if len(corners) == 1:
        return rows_in(corners)
    quarters = sides_of(points, corners, crew)
    pieces = pieces_of(quarters, crew.parts)
    tasks = [(q, piece) for q, few in zip(quarters, pieces, strict=True) for piece in few]
    reduced = iter(crew.map(lambda task: _graham_scan(*task), tasks))

    def finish(task: tuple[Records, list[Records]]) -> Indices:
        quarter, chains = task
        chain = _graham_scan(quarter, np.concatenate(chains)) if len(chains) > 1 else chains[0]
        return np.concatenate([rows_in(quarter[:1]), rows_in(chain)])

    chains = [list(islice(reduced, len(few))) for few in pieces]
    return np.concatenate(crew.map(finish, list(zip(quarters, chains, strict=True))))


def pieces_of(quarters: list[Records], parts: int) -> list[list[Records]]:
    """The points of each quarter, in equal pieces of at most 1/parts of all the points."""
    insides = [quarter[1:-1] for quarter in quarters]
    fair = max(-(-sum(map(len, insides)) // parts), 1)
    return [
        [inside[start:stop] for start, stop in split(len(inside), max(-(-len(inside) // fair), 1))]
        for inside in insides
    ]


def _graham_scan(quarter: Records, piece: Records) -> Records:
    """The vertices between a quarter's two ends, if it had only these points."""
    path = np.empty((len(piece) + 2, 3))
    path[0], path[-1] = quarter[0], quarter[-1]
    sort_by_angle(read_only(piece), (path[0, 0], path[0, 1]), path[1:-1], np.empty_like(piece))
    return path[1 : scanned(path, 0, len(path)) - 1]
