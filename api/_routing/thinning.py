"""What comes before the reference: rounds of the screen, until compiled code is due."""

from collections.abc import Callable

from exacthull._routing import prices
from exacthull._routing.choice import screens
from exacthull.fast.screen.rounds import Screening

_LEAST_THINNING = 0.9  # Whatever the sample promised. So the rounds are O(log n).


def thin(screening: Screening, is_due: Callable[[float], bool] = lambda rent: False) -> bool:
    """Screen while it pays. Returns True at once if `is_due` says so for the rent of a round."""
    while screens(size := len(screening.points)) and (planes := screening.prepare()):
        if is_due(prices.screening(size, screening.points.shape[1], planes)):
            return True
        screening.sift()
        if len(screening.points) > _LEAST_THINNING * size:
            break
    return False
