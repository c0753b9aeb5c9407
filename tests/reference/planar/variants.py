"""Every planar algorithm with every option: the table that the batteries run over."""

from itertools import product

import pytest

from exacthull.reference import PLANAR


def combinations(**choices):
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


_PARTS = combinations(parts=[1, 2, 3, 7])
_OPTIONS = {
    "plane_sweep": combinations(phases=[1, 2]),
    "divide_and_conquer": combinations(seed=[1]),
    # A base of 256 swallows a small input whole, so 3 stands in for it there.
    "refined_chan": combinations(base=[1, 3, 256], ways=[2, 3]),
    "simple_refined_chan": combinations(root=[2]),
    "quickhull": [
        *combinations(
            partition=["i", "ii", "iii", "iv"],
            merged_tests=[False, True],
            mark=["hull", "interior"],
        ),
        *combinations(partition=["i", "ii", "iii"], sort_depth=[1]),
        {"partition": "i", "sort_depth": 3, "merged_tests": True, "mark": "interior"},
    ],
    "quickhull_breadth_first": [
        *combinations(
            partition=["i", "ii", "iii"], compaction=["always", "at_end", "depth", "marked"]
        ),
        *combinations(compaction=["depth", "marked"], threshold=[2]),
    ],
    "introhull": combinations(depth_limit=[0, 1, 2]),
    "quickhull_parallel": _PARTS,
    "quickhull_scan": _PARTS,
    "tangent_merge": _PARTS,
    "quarter_hull": _PARTS,
    "kirkpatrick_seidel": combinations(prune=[False]),
    "kirkpatrick_seidel_lp": combinations(prune=[False], seed=[1]),
}

# (name, options): each name with its defaults, then with every setting that differs from them.
VARIANTS = [
    (name, options)
    for name, algorithm in PLANAR.items()
    for options in [{}, *_OPTIONS.get(name, [])]
    if not options or algorithm.settings(**options) != algorithm.settings()
]


def label(name, options):
    return "-".join([name, *(f"{option}={value}" for option, value in options.items())])


def each_variant(names=PLANAR):
    """Parametrize a test over `name` and `options`, for all algorithms or for those in `names`."""
    chosen = [pytest.param(*v, id=label(*v)) for v in VARIANTS if v[0] in names]
    return pytest.mark.parametrize(("name", "options"), chosen)
