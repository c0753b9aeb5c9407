"""A short, seeded run over everything of ours."""

from itertools import islice

import numpy as np
import pytest

from exacthull import fast, reference
from exacthull.fast.tuning import PlanarTuning
from exacthull.proofs.fuzz import check, knobs
from exacthull.proofs.fuzz.inputs import Inputs
from exacthull.proofs.fuzz.report import fault_report
from exacthull.proofs.fuzz.search import Search
from exacthull.proofs.fuzz.subjects import SUBJECTS
from exacthull.proofs.fuzz.subjects.settings import drawn_options


@pytest.mark.parametrize(("dimension", "dtype"), [(2, "float64"), (2, "int64"), (3, "float64")])
def test_a_short_run_finds_nothing(dimension, dtype):
    search = Search({dimension: {n: s.prepare for n, s in SUBJECTS[dimension].items()}})
    finding = search.first_fault(islice(Inputs(0, [dimension], [dtype], ["plain"]), 200))
    assert finding is None, fault_report(search.smallest(finding))
    idle = {name for name in SUBJECTS[dimension] if search.trials[dimension, name] < 10}
    assert idle == ({"not_finite"} if dtype == "int64" else set())


def test_a_short_run_above_three_dimensions_finds_nothing():
    search = Search({4: {name: subject.prepare for name, subject in SUBJECTS[4].items()}})
    finding = search.first_fault(islice(Inputs(0, [4], ["float64"], ["plain"], max_size=16), 40))
    assert finding is None, fault_report(search.smallest(finding))
    assert min(search.trials[4, name] for name in SUBJECTS[4]) >= 10


def test_every_compiled_algorithm_is_a_subject():
    assert set(fast.PLANAR) < set(SUBJECTS[2])
    assert set(fast.SPATIAL) < set(SUBJECTS[3])


def test_every_value_of_an_option_is_drawn():
    rng, body = np.random.default_rng(0), reference.PLANAR["quickhull"].body
    drawn = {pair for _ in range(200) for pair in drawn_options(rng, body).items()}
    assert {value for name, value in drawn if name == "partition"} == {"i", "ii", "iii", "iv"}
    assert drawn > {("sort_depth", None), ("sort_depth", 0), ("merged_tests", True)}


def test_the_special_knobs_exist():
    assert set(knobs.SPECIAL) <= set(knobs.KNOBS)


def test_knobs_are_put_back_after_an_error():
    before = PlanarTuning.task_rows
    with pytest.raises(ValueError, match="unknown knob"):
        check("auto", [(0, 0)], tuning={"planar.task_rows": 1, "planar.absent": 1})
    assert PlanarTuning.task_rows == before


def test_a_seed_fixes_the_inputs():
    def drawn(seed):
        return [(points.tobytes(), layout) for points, layout in islice(Inputs(seed), 90)]

    assert drawn(5) == drawn(5) != drawn(6)
