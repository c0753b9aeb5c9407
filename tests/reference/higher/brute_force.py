"""Hulls from their definition, in Fractions. It shares no code with the package."""

from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st


def exact(points):
    return [tuple(map(Fraction, point)) for point in getattr(points, "tolist", lambda: points)()]


def echelon(rows):
    """The reduced rows, and the column of each one's leading 1."""
    reduced, columns = [], []
    for row in rows:
        for other, column in zip(reduced, columns, strict=True):
            row = [a - row[column] * b for a, b in zip(row, other, strict=True)]
        if (column := next((j for j, a in enumerate(row) if a), None)) is not None:
            row = [Fraction(a) / row[column] for a in row]
            reduced = [[a - r[column] * b for a, b in zip(r, row, strict=True)] for r in reduced]
            reduced.append(row)
            columns.append(column)
    return reduced, columns


def dimension(points):
    return len(echelon([(1, *point) for point in points])[1]) - 1


def facets(points):
    """For each facet, in the points' own dimension, all the rows that are on it."""
    found, size = set(), dimension(points)
    for corners in combinations(sorted(set(points)), size) if size > 0 else ():
        reduced, columns = echelon([(1, *corner) for corner in corners])
        if len(columns) == size:
            # What is left of a point beside the corners is a multiple of one vector.
            rests = [
                [
                    a - sum(p[c] * r[j] for r, c in zip(reduced, columns, strict=True))
                    for j, a in enumerate(p)
                ]
                for p in [(1, *point) for point in points]
            ]
            heights = [next((a for a in rest if a), 0) for rest in rests]
            if min(heights) >= 0 or max(heights) <= 0:
                found.add(frozenset(row for row, height in enumerate(heights) if height == 0))
    return found


def hull(points):
    """The vertices, and the facets' vertices. A vertex is all that its facets share."""
    points = exact(points)
    faces, everything = facets(points), frozenset(range(len(points)))
    vertices = [
        row
        for row, point in enumerate(points)
        if points.index(point) == row
        and {points[r] for r in everything.intersection(*(f for f in faces if row in f))} == {point}
    ]
    return vertices, sorted(sorted(face.intersection(vertices)) for face in faces)


@st.composite
def lattices(draw, widths=(4, 5), most=9):
    """A few points with many ties, which may be flat."""
    width = draw(st.sampled_from(widths))
    rank = width - draw(st.sampled_from([0, 0, 0, 1, 2]))
    small = st.integers(-1, 1)
    count = draw(st.sampled_from([1, 3, width + 1, most - 1, most, most]))
    points = draw(st.lists(st.tuples(*[small] * rank), min_size=count, max_size=count))
    extra = draw(st.tuples(*[st.tuples(*[small] * rank)] * (width - rank)))
    order = draw(st.permutations(range(width)))
    rows = [(*p, *(sum(a * b for a, b in zip(p, e, strict=True)) for e in extra)) for p in points]
    return [tuple(row[axis] for axis in order) for row in rows]
