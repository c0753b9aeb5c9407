import math
from itertools import islice

from exacthull.proofs.fuzz.inputs import Inputs
from exacthull.proofs.fuzz.search import Search
from exacthull.proofs.fuzz.subjects import SUBJECTS

KERNELS = "tests.proofs.fuzz.kernels"


def smallest_fault(subject, inputs, *, dimension=2, dtype="float64", max_size=200, **settings):
    """The shrunk finding within so many inputs, or None. Settings are for a target."""
    ours = SUBJECTS[dimension].get(subject)
    search = Search({dimension: {subject: ours.prepare if ours else lambda _, p: (p, settings)}})
    drawn = Inputs(0, [dimension], [dtype], ["plain"], max_size)
    finding = search.first_fault(islice(drawn, inputs))
    return finding and search.smallest(finding, math.inf)
