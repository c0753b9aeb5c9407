"""Other libraries, with our class swapped in for scipy's. `nox -s clients` runs these."""

import sys
from contextlib import contextmanager
from fractions import Fraction

import ase.phasediagram
import numpy as np
import pytest
import scipy.ndimage
import scipy.spatial
import skimage.measure
import skimage.morphology
import trimesh
from pymatgen.analysis import phase_diagram

from exacthull import compat, convex_hull

pytestmark = [pytest.mark.usefixtures("engine"), pytest.mark.filterwarnings("ignore")]

ELEMENTS = ("Li", "Fe", "O", "P")


@contextmanager
def swapped():
    """In every module that has imported scipy's class. Fails if ours is then never used."""
    theirs, calls = scipy.spatial.ConvexHull, []

    class Counted(compat.ConvexHull):
        def __init__(self, *arguments, **options):
            calls.append(arguments)
            super().__init__(*arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        for module in list(sys.modules.values()):
            if getattr(module, "__dict__", {}).get("ConvexHull") is theirs:
                patch.setattr(module, "ConvexHull", Counted)
        yield
    assert calls


def on_both(call):
    theirs = call()
    with swapped():
        return call(), theirs


def diagram(seed, elements):
    """Counts of atoms with an energy: the elements, and compounds of distinct compositions."""
    rng = np.random.default_rng(seed)
    phases = {tuple(counts): 0.0 for counts in np.eye(elements, dtype=int).tolist()}
    for counts in rng.integers(0, 6, (14 * (elements - 2), elements)):
        if np.count_nonzero(counts) > 1:
            reduced = tuple((counts // np.gcd.reduce(counts)).tolist())
            phases[reduced] = sum(reduced) * rng.uniform(-1, 0.4)
    return phases


def formula(counts):
    return "".join(f"{element}{n}" for element, n in zip(ELEMENTS, counts, strict=False) if n)


def stable_by_ase(phases):
    found = ase.phasediagram.PhaseDiagram(
        [(formula(counts), energy) for counts, energy in phases.items()], verbose=False
    )
    return np.flatnonzero(found.hull).tolist()


def stable_exactly(phases):
    hull = convex_hull(
        [
            [Fraction(part) / sum(counts) for part in (*counts[1:], energy)]
            for counts, energy in phases.items()
        ]
    )
    floors = [facet for facet, plane in zip(hull.facets, hull.planes, strict=True) if plane[-2] < 0]
    return np.unique(np.concatenate(floors)).tolist()


@pytest.mark.parametrize("elements", [3, 4])
def test_ase_finds_the_stable_phases_of_exact_input(elements):
    example = {(1, 0, 0): 0, (0, 1, 0): 0, (0, 0, 1): 0, (0, 1, 1): -2, (0, 1, 4): 1}
    diagrams = [example, *(diagram(seed, elements) for seed in range(60))]
    with swapped():
        assert list(map(stable_by_ase, diagrams)) == list(map(stable_exactly, diagrams))


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("elements", [3, 4])
def test_pymatgen(seed, elements):
    entries = [
        phase_diagram.PDEntry(formula(counts), energy)
        for counts, energy in diagram(seed, elements).items()
    ]
    ours, theirs = on_both(lambda: phase_diagram.PhaseDiagram(entries))
    assert ours.stable_entries == theirs.stable_entries
    assert list(map(ours.get_e_above_hull, entries)) == pytest.approx(
        list(map(theirs.get_e_above_hull, entries)), abs=1e-12
    )


@pytest.mark.parametrize("shape", ["cloud", "box", "cylinder", "icosphere"])
def test_trimesh(shape):
    rng = np.random.default_rng(0)
    points = (
        rng.normal(size=(300, 3))
        if shape == "cloud"
        else getattr(trimesh.creation, shape)(
            **({"radius": 1, "height": 3} if shape == "cylinder" else {})
        ).vertices
    )
    points = points * (1, 2, 3) @ np.linalg.qr(rng.normal(size=(3, 3)))[0]
    ours, theirs = on_both(lambda: trimesh.PointCloud(points).convex_hull)
    assert ours.is_volume
    assert ours.is_convex
    assert sorted(ours.vertices.tolist()) == sorted(theirs.vertices.tolist())
    assert (ours.volume, ours.area) == pytest.approx((theirs.volume, theirs.area), rel=1e-12)
    ours, theirs = on_both(lambda: trimesh.bounds.oriented_bounds(points)[1])
    assert ours == pytest.approx(theirs, rel=1e-9)


@pytest.mark.parametrize("shape", [(60, 70), (16, 18, 20)])
def test_scikit_image(shape):
    noise = scipy.ndimage.gaussian_filter(np.random.default_rng(0).normal(size=shape), 1.5)
    mask = noise > np.quantile(noise, 0.85)
    assert np.array_equal(*on_both(lambda: skimage.morphology.convex_hull_image(mask)))

    def properties():
        regions = skimage.measure.regionprops(skimage.measure.label(mask))
        return [
            (region.area_convex, region.solidity, region.image_convex.tolist())
            for region in regions
        ]

    ours, theirs = on_both(properties)
    assert ours == theirs
