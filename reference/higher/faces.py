"""From some triangulation of a boundary to the canonical one, by sets alone.

A face is the set of its points, and any two faces meet in a face.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeAlias, TypeVar

from exacthull.reference.errors import InputError

Face: TypeAlias = frozenset[int]
Corners: TypeAlias = tuple[int, ...]  # Of a simplex, ascending.
Name = TypeVar("Name", bound=Hashable)


def not_extreme(facets: Iterable[Face]) -> set[int]:
    """The points that share all their facets with another, and so lie inside a face."""
    return {
        point
        for point, own in _by_point(facets).items()
        if len(frozenset.intersection(*sorted(own, key=len))) > 1
    }


def triangulated(
    facets: Mapping[Name, Face], neighbours: Mapping[Name, Iterable[Name]], size: int, limit: int
) -> list[tuple[list[int], list[Corners]]]:
    """Each facet whose `neighbours` are given, with its simplices of `size` corners; all sorted.

    A face is pulled from its lowest vertex, which is joined to the simplices of each of its sides
    that lacks it. That depends on the face alone, so the facets' triangulations fit together.
    """
    known: dict[Face, list[Corners]] = {}

    def pulled(face: Face, size: int, others: Iterable[Face]) -> list[Corners]:
        if len(face) == size:
            return [tuple(sorted(face))]
        if face not in known:
            apex, sides = min(face), _sides(face, others)
            beside = _by_point(sides)
            known[face] = [
                (apex, *base)
                for side in sides
                if apex not in side
                for base in pulled(side, size - 1, (s for point in side for s in beside[point]))
            ]
            require_within(limit, len(known[face]))
        return known[face]

    found, count = [], 0
    for name, others in neighbours.items():
        simplices = pulled(facets[name], size, (facets[other] for other in others))
        require_within(limit, count := count + len(simplices))
        found.append((sorted(facets[name]), sorted(simplices)))
    return sorted(found)


def require_within(limit: int, simplices: int) -> None:
    """Refuse a hull that has grown too large."""
    if simplices > limit:
        raise InputError(
            f"the hull needs more than {limit:,} simplicial facets; use fewer points or columns, "
            "or set EXACTHULL_MAX_FACETS higher"
        )


def _sides(face: Face, others: Iterable[Face]) -> list[Face]:
    """The largest of the parts in which other faces meet a face."""
    parts = {face & other for other in set(others)} - {face, frozenset()}
    holding = _by_point(parts)
    rivals = {part: min((holding[point] for point in part), key=len) for part in parts}
    return [part for part in parts if not any(part < rival for rival in rivals[part])]


def _by_point(faces: Iterable[Face]) -> Mapping[int, Collection[Face]]:
    holding = defaultdict(list)
    for face in faces:
        for point in face:
            holding[point].append(face)
    return holding
