"""The panels show what the algorithm did, as its definition and its counts tell."""

from fractions import Fraction
from itertools import combinations, groupby, pairwise
from xml.etree import ElementTree

import pytest

from exacthull import generate
from exacthull._command.steps import MOST_POINTS
from exacthull._command.steps.drawing import figure_of
from exacthull._command.steps.stories import STORIES
from exacthull.reference import PLANAR, bridge, measure
from exacthull.reference.coordinates import scaled_points
from exacthull.reference.polygon import OUTSIDE, edges, locate
from exacthull.reference.predicates import cross, orientation
from tests.api.cli.running import SAMPLE, output, refusal

INPUTS = {
    "triangle": [(0, 0), (1, 0), (1, 1)],
    "grid": [(x * 3 % 5, y) for x in range(5) for y in range(4)],
    "columns": [(x, y) for x in (0, 9) for y in range(4)],
    **{name: generate(name, MOST_POINTS) for name in ("disk", "circle", "kuzmin")},
}


@pytest.fixture(params=INPUTS)
def points(request):
    return scaled_points(INPUTS[request.param], 2)[0]


def hull(points):
    return PLANAR["naive"].ring(list(points))


def test_jarvis_finds_each_edge_after_the_leaders_of_one_pass(points):
    panels = STORIES["jarvis"](points).panels
    assert [panel.found for panel in panels] == edges(hull(points))
    for number, panel in enumerate(panels):
        vertex, leaders = panel.found[0], []
        for point in points:
            if point != vertex and all(beats(vertex, point, other) for other in leaders):
                leaders.append(point)
        assert [*panel.tried, panel.found] == [(vertex, leader) for leader in leaders]
        assert panel.path == hull(points)[: number + 1]


def beats(vertex, point, other):
    def distance(p):
        return abs(p[0] - vertex[0]) + abs(p[1] - vertex[1])

    return (orientation(vertex, point, other), distance(point)) > (0, distance(other))


def test_grahams_stack_is_the_hull_of_the_points_so_far(points):
    story = STORIES["graham"](points)
    order, (_, *pushes, last) = story.numbered, story.panels
    assert sorted(order) == sorted(points)
    assert all(orientation(min(points), a, b) >= 0 for a, b in pairwise(order))
    for count, panel in enumerate(pushes, 3):
        assert [*panel.path[:-1], *panel.found] == hull(order[:count])
        assert set(panel.dropped) == set(hull(order[: count - 1])) - set(hull(order[:count]))
        assert panel.caption.endswith(f"push {count - 1}")
    assert last.path[:-1] == hull(points)
    assert set(last.gone) == set(points) - set(last.path)


def test_quickhull_splits_as_measured_and_drops_what_its_polygon_covers(points):
    first, *splits, last = STORIES["quickhull"](points).panels
    assert first.found == [min(points), max(points)]
    measured = measure(PLANAR["quickhull"], points).splits
    assert sorted(panel.found for panel in splits) == sorted(
        [points[row] for row in rows] for _, *rows in measured
    )
    for panel, following in pairwise([first, *splits, last]):
        ring = following.path[:-1]
        assert ring == hull({*panel.path, *panel.found})
        covered = {point for point in points if locate(ring, point) != OUTSIDE} - set(ring)
        assert {*panel.gone, *panel.dropped} == set(following.gone) == covered
    assert last.path[:-1] == hull(points)


def test_chan_wraps_by_true_tangents_until_its_guess_is_used_up(points):
    panels = STORIES["chan"](points).panels
    attempts = [list(run) for _, run in groupby(panels, key=lambda panel: id(panel.groups))]
    assert len(attempts) == measure(PLANAR["chan"], points).depth
    for size, (guess, *wraps) in zip((4, 16, 256), attempts, strict=False):
        assert guess.groups == [hull(points[i : i + size]) for i in range(0, len(points), size)]
        assert [panel.found for panel in wraps] == edges(hull(points))[:size]
        assert wraps[-1].caption.endswith("closed" if len(hull(points)) <= size else "give up")
        for panel in wraps:
            assert panel.found in panel.tried
            for (vertex, touched), group in zip(panel.tried, guess.groups, strict=True):
                assert touched in group
                assert all(orientation(vertex, touched, point) >= 0 for point in group)


def test_the_bridge_is_left_when_the_median_slopes_have_done(points):
    panels = STORIES["bridge"](points).panels
    x = panels[0].wall
    assert panels[-1].path == [points[row] for row in bridge(points, x)]
    for pairing, pruning in zip(panels[::2], panels[1::2], strict=True):
        slopes = sorted(map(slope, pairing.tried))
        assert slope(pairing.found) == slopes[(len(slopes) - 1) // 2]
        touched, parallel = pruning.support
        left_over = set(points) - set(pruning.gone)
        assert parallel == pairing.found
        assert max(cross(*parallel, touched, point) for point in left_over) == 0
        if pruning is not panels[-1]:
            is_left = touched[0] <= x
            assert ("left" if is_left else "right") in pruning.caption
            for pair in pairing.tried:
                loses = (slope(pair) - slope(parallel)) * (1 if is_left else -1) >= 0
                assert set(pair) & pruning.dropped == ({pair[not is_left]} if loses else set())


def slope(segment):
    (x0, y0), (x1, y1) = segment
    return Fraction(y1 - y0, x1 - x0)


@pytest.mark.parametrize("size", [1, 10**400], ids=["small", "huge"])
def test_the_figure_holds_the_panels_at_any_scale(size):
    points = [(x * size, y + size) for x, y in [(0, 0), (4, 0), (2, 1), (2, 2), (0, 1)]]
    _, split, *_ = figure_of(STORIES["quickhull"](points), points).axes
    drawn = {line.get_gid(): line for line in split.lines}
    assert drawn["found"].get_xydata().tolist() == [[1, 0], [0.5, 1], [0, 0]]
    assert drawn["dropped"].get_xydata().tolist() == [[0.5, 0.5]]
    assert (drawn["support"].get_xy1().tolist(), drawn["support"].get_xy2()[1]) == ([0.5, 1], 1)


@pytest.mark.parametrize("name", STORIES)
def test_the_command_draws_the_story_of_the_distinct_points(name, tmp_path):
    points = [(0, 0), (4, 1), (2, 1), (2, 3), (1, 2)]
    text = "".join(f"{x},{y}\n" for x, y in points * MOST_POINTS)
    assert output("steps", name, "-", "-o", tmp_path / "steps.svg", stdin=text) == ""
    story = STORIES[name](points)
    texts = [node.text for node in ElementTree.parse(tmp_path / "steps.svg").iterfind(".//{*}text")]
    captions = [panel.caption for panel in story.panels]
    assert [text for text in texts if text in captions] == captions
    assert {story.title, *story.legend.values()} <= set(texts)


TOO_MANY = "".join(f"{x},{y}\n" for x, y in [*combinations(range(11), 2)][: MOST_POINTS + 1])


@pytest.mark.parametrize(
    ("name", "text", "picture", "message"),
    [
        ("grahm", "", "a.png", "did you mean 'graham'?"),
        ("naive", "", "a.png", "choose from jarvis, graham, quickhull, chan, bridge"),
        ("chan", "", "a.doc", "must end in .png"),
        ("chan", "", "absent/a.png", "No such file"),
        ("chan", "x,y,z\n0,0,0\n", "a.png", "not 3D; choose two --columns"),
        ("chan", TOO_MANY, "a.png", "at most 50"),
        ("chan", "1,2\n1,2\n1,2\n", "a.png", "three points not on one line"),
        ("bridge", "0,0\n0,1\n0,2\n", "a.png", "three points not on one line"),
    ],
    ids=["typo", "name", "ending", "folder", "3D", "too many", "copies", "a line"],
)
def test_what_cannot_be_drawn(name, text, picture, message, tmp_path):
    assert message in refusal("steps", name, "-", "-o", tmp_path / picture, stdin=text)
    assert list(tmp_path.iterdir()) == []


def test_the_input_is_not_overwritten(tmp_path):
    path = tmp_path / "points.png"
    path.write_bytes(SAMPLE.read_bytes())
    assert "is the input" in refusal("steps", "jarvis", path, "-o", path)
    assert path.read_bytes() == SAMPLE.read_bytes()
