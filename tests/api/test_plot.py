from itertools import combinations
from xml.etree import ElementTree

import matplotlib.image
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import exacthull
from exacthull import convex_hull, grouped_hulls
from exacthull._results.plot import POINTS_DRAWN, Layer, figure_of
from tests.api.cli.running import SAMPLE, output, refusal, run
from tests.cases import LADDER

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def _no_windows():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def test_a_planar_hull_is_a_closed_line_over_its_points():
    points = exacthull.generate("disk", 50)
    hull = exacthull.convex_hull(points)
    outline, dots = hull.plot(points).lines
    assert outline.get_xydata().tolist() == points[[*hull.vertices, hull.vertices[0]]].tolist()
    assert dots.get_xydata().tolist() == points.tolist()


def test_a_cube_has_six_faces():
    cube = np.argwhere(np.ones((3, 3, 3)))
    ax = exacthull.convex_hull(cube).plot(cube)
    ax.figure.canvas.draw()
    assert len(ax.collections[0].get_paths()) == 6


def test_a_large_cloud_is_thinned():
    ax = exacthull.convex_hull([(0, 0)]).plot(np.zeros((POINTS_DRAWN * 3, 2)))
    assert len(ax.lines[1].get_xydata()) == POINTS_DRAWN


def test_each_hull_on_the_same_axes_has_its_own_colour():
    hull = exacthull.convex_hull([(0, 0), (1, 1)])
    ax = hull.plot()
    assert hull.plot(ax=ax) is ax
    assert len({line.get_color() for line in ax.lines}) == 2
    with pytest.raises(ValueError, match="3D axes"):
        exacthull.convex_hull([(0, 0, 0)]).plot(ax=ax)


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("name", ["empty", "one point", "vertical", "full grid"])
def test_degenerate_hulls_are_drawn(name, width):
    flat, rows = LADDER[name]
    points = np.pad(np.reshape(flat, (-1, 2)), [(0, 0), (0, width - 2)])
    ax = exacthull.convex_hull(points).plot(points)
    ax.figure.canvas.draw()
    assert len(np.unique(ax.lines[0].get_xydata(), axis=0)) == len(rows)


@pytest.mark.parametrize("size", [2, 1e308, 5e-324, 10**400], ids=["2", "huge", "tiny", "int"])
def test_the_notebook_picture_has_the_shape_at_any_scale(size):
    hull = exacthull.convex_hull([(-size, 0), (size, 0), (-size, size)])
    polygon = ElementTree.fromstring(hull._repr_svg_()).find(f"{SVG}polygon")
    assert polygon.get("points") == "6.0,86.0 166.0,86.0 6.0,6.0"


@pytest.mark.parametrize("name", LADDER)
def test_the_notebook_picture_marks_each_vertex(name):
    points, rows = LADDER[name]
    picture = ElementTree.fromstring(exacthull.convex_hull(points)._repr_svg_())
    assert len(picture.findall(f"{SVG}circle")) == len(rows)


def test_the_command_draws_a_colour_for_each_group(tmp_path):
    hulls = output("hull", SAMPLE, "--group", "animal", "--plot", tmp_path / "hull.png")
    assert hulls == output("hull", SAMPLE, "--group", "animal")
    pixels = matplotlib.image.imread(tmp_path / "hull.png")[..., :3]
    for colour, is_used in [("C0", True), ("C1", True), ("C2", True), ("C3", False)]:
        assert np.isclose(pixels, matplotlib.colors.to_rgb(colour)).all(axis=2).any() == is_used


def test_labels_and_names_stay_text_in_svg(tmp_path):
    labels = ["<script>&", r"$\nonsense$", "_first"]
    text = "$g$,<x>,$y^$\n" + "".join(f"{label},1,2\n" for label in [*labels, "a\x1bb"])
    output("hull", "-", "--group", 1, "--plot", tmp_path / "hull.svg", stdin=text)
    shown = {node.text for node in ElementTree.parse(tmp_path / "hull.svg").iter(f"{SVG}text")}
    assert {*labels, "a b", "$g$", "<x>", "$y^$"} <= shown


def test_the_command_samples_a_long_stream(tmp_path, monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", 64)
    monkeypatch.setattr("exacthull._command.hull.CHUNK_ROWS", 20)
    monkeypatch.setattr("exacthull._command.picture.POINTS_DRAWN", 30)
    ball = output("generate", "ball", 100)
    assert "shows 30 of the 100" in run("hull", "-", "--plot", tmp_path / "a.pdf", stdin=ball).err
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_a_picture_that_cannot_be_made(tmp_path):
    assert "must end in .png" in refusal("hull", SAMPLE, "--plot", tmp_path / "hull.doc")
    status, out, err = run("hull", "-", "--plot", tmp_path / "hull.png", stdin="0,0\n1e308,1\n")
    assert (status, out) == (2, "x,y\n0,0\n1e+308,1\n")
    assert "too large to draw" in err
    assert list(tmp_path.iterdir()) == []


def test_groups_are_drawn_with_their_labels():
    points = [(0, 0), (4, 0), (0, 3), (5, 5), (6, 7)]
    ax = grouped_hulls(points, list("aaabb")).plot(points, ax=Figure().subplots())
    assert ax.get_legend_handles_labels()[1] == ["a", "b"]
    assert [len(line.get_xdata()) for line in ax.lines] == [4, 3, 5]


def test_a_solid_shows_its_outline_and_the_facets_in_front():
    cube = np.argwhere(np.ones((2, 2, 2)))
    for points, sizes in (cube * 1e300, [6, 4, 4, 4]), (cube[:1], [1]), (cube[:0], [0]):
        picture = ElementTree.fromstring(convex_hull(points)._repr_svg_())
        assert [
            len(shape.get("points").split()) for shape in picture.iterfind("{*}polygon")
        ] == sizes


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("centre", [0, 5_200_000])
def test_ticks_have_all_their_digits_and_keep_apart(centre, width):
    points = exacthull.generate("ball", 200)[:, :width] * (400 if centre else 1) + centre
    figure = figure_of([Layer(convex_hull(points), points)], ["east", "north", "up"][:width], None)
    figure.draw_without_rendering()
    boxes = []
    for axis in (getattr(figure.axes[0], f"{name}axis") for name in "xyz"[:width]):
        low, high = axis.get_view_interval()
        ticks = [tick for tick in axis.get_major_ticks() if low <= tick.get_loc() <= high]
        labels = [float(tick.label1.get_text().replace("\N{MINUS SIGN}", "-")) for tick in ticks]
        assert len(labels) >= 2
        assert labels == [tick.get_loc() for tick in ticks]
        boxes += [tick.label1.get_window_extent() for tick in ticks]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
