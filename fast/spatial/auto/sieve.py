"""A cheap test that a point is certainly strictly inside a convex solid K.

K is mapped into a frame in which it is round, and its corners are rounded to integers there.
Their hull is a polytope P about the origin. The *gauge* g(u) is the factor by which P must grow
to reach u. It is convex and proportional to |u|. A cube about the origin is ruled into cells,
and a table holds, for the cone through each cell, one linear function that is at least g. By
convexity it is enough that it be so at the cell's four corners.

      +---+---+---+
       \\  |   |  /      A point is dropped if its cell's function is under 1:
      __\\_|___|_/__     it is below a plane that cuts the cone inside P.
     /   \\|   |/   \\
    |   P   o       |

Why rounding cannot drop a vertex
---------------------------------
Let T(p) = M(p − origin) − shift exactly, for whatever floats were chosen. Let ε = 2^-53 and
η = 2^-24 be the unit roundoffs of double and single precision. Lengths are in the maximum norm.
The origin is a corner of K. It is checked that P is within R = RADIUS of 0, and that it holds
the cube of half-width ρ ≥ R/MOST_ECCENTRICITY.

1. *The map.* Let B be the least box about the origin that holds K, and G the largest entry of
   |M||p − origin| on B. A term of T(p) meets a rounded difference, a product and three sums. It
   is checked that MAP_ERROR·(G + |shift|) ≤ E = MOST_ERROR, where MAP_ERROR > 5ε. So for λ ≥ 1
   the computed T(p) errs by at most λE on λB.
2. *The corners.* So each corner of P is within 1/2 + E of T(K), and T(K) holds the cube of
   half-width ρ − 1. So does MB, which is symmetric, and λ = |T(p) + shift|/(ρ − 1) serves for any
   p. Also |shift| ≤ R + 1. If p is computed to be within R + 1 of 0, it follows that λ < 33.
3. *The nodes.* The corners' determinants are under 6R³ < 2^53, and those with a node's ray are
   smaller, as 3·FINEST_RULING < R. They are exact, so `gauge` truly bounds g at the nodes,
   but for two roundings.
4. *The table.* The computed u becomes (s, t) and a scale near 1/|u|, in single precision. A cell
   is chosen that has a place (s', t') within 3η of (s, t). Let S = |g₀| + |gₛ| + |gₜ|. Storing
   and evaluating g₀ + gₛs + gₜt errs by 4ηS, moving to (s', t') by 3ηS, and all the work in
   double precision by far less. TABLE_ERROR·S was added to g₀, which covers that. The table is
   also divided by 1 − MARGIN/ρ. So if the test passes, g(u') < 1 − MARGIN/ρ for the point
   u' = (±1, s', t')/scale, which is within 6ηR of u.
5. *The margin.* A move by δ raises g by at most δ/ρ, so P holds the cube of half-width MARGIN
   about u'. T(p) is then strictly inside T(K), as MARGIN > (1/2 + E) + 33E + 6ηR.
6. *Blur.* That leaves more than 2·MOST_BLUR to spare. So the corners and p may be stand-ins for
   the true ones, as in `levelling`, if M takes each one's error to no more than MOST_BLUR.

Underflow loses far less than any of these, and a u too small for 1/|u| is deep inside. Overflow,
NaN and infinity make the test compare with NaN, or a positive number with a scale far below it:
such a point survives.
"""

from typing import NamedTuple

import numpy as np

from exacthull.fast.arrays import Array, Indices
from exacthull.fast.floats import UNIT_ROUNDOFF
from exacthull.fast.sampling import offsets_from_first
from exacthull.fast.spatial.auto.frame import fit_frame
from exacthull.fast.spatial.auto.gauge import fit_cells, gauge_at_nodes
from exacthull.fast.spatial.cube_map import FINEST_RULING

RADIUS = 2**16
MOST_ECCENTRICITY = 16
MAP_ERROR = 6 * UNIT_ROUNDOFF
MOST_ERROR = 2.0**-8
TABLE_ERROR = 16 * 2.0**-24
MARGIN = 1.0
MOST_BLUR = 2.0**-4


class Sieve(NamedTuple):
    """The frame, and the table of the gauge."""

    origin: Array  # one row, in widened coordinates
    frame: Array  # the rows of M, then the shift
    table: Array  # float32; for each cell g₀, gₛ, gₜ and a spare, with g ≤ |u|·(g₀ + gₛs + gₜt)
    ruling: int  # the cells along an edge of the cube
    corners: int  # how many K has

    def tolerates(self, blur: Array) -> bool:
        """Whether it holds for corners and points that may be off by so much on each axis."""
        with np.errstate(all="ignore"):
            return bool((np.abs(self.frame[:3]) @ blur).max() <= MOST_BLUR)


def build_sieve(corners: Array, triangles: Indices, ruling: int) -> Sieve | None:
    """A sieve for the hull of widened coordinates, or None where floats can certify nothing.

    The triangles should be those of that hull. Others make a worse sieve, but not a wrong one.
    """
    assert 0 < ruling <= FINEST_RULING
    offsets = offsets_from_first(corners)
    with np.errstate(all="ignore"):
        if (guess := fit_frame(offsets, triangles)) is None:
            return None
        matrix, centre = guess
        matrix *= (RADIUS - 1) / np.abs((offsets - centre) @ matrix.T).max()
        shift = matrix @ centre
        reach = np.abs(matrix) @ np.abs(offsets).max(axis=0) + np.abs(shift)
        rounded = np.rint(offsets @ matrix.T - shift)
    if not (MAP_ERROR * reach.max() <= MOST_ERROR and np.abs(rounded).max() <= RADIUS):
        return None
    nodes = gauge_at_nodes(rounded, triangles, ruling)
    inradius = 1 / nodes.max()  # The cube's corners are among the nodes.
    if inradius < RADIUS / MOST_ECCENTRICITY:
        return None
    table = np.empty((6 * ruling**2, 4), np.float32)
    fit_cells(nodes, 1 / (1 - MARGIN / inradius), TABLE_ERROR, table)
    return Sieve(
        corners[:1].copy(), np.concatenate([matrix, shift[None]]), table, ruling, len(corners)
    )
