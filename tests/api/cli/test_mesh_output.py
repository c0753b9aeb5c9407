"""Hulls as OBJ, OFF and STL."""

import io

import numpy as np
import pytest
import trimesh

import exacthull
from tests.api.cli.running import output, refusal

CLOUDS = {
    "ball": exacthull.generate("ball", 200),
    "voxels": np.argwhere(np.ones((3, 4, 5))),
    "far from the origin": exacthull.generate("box", 50) + 5e4,
}


def as_text(points):
    return "".join(" ".join(map(repr, point)) + "\n" for point in points.tolist())


@pytest.mark.parametrize("cloud", CLOUDS)
@pytest.mark.parametrize("form", ["obj", "off", "stl"])
def test_trimesh_reads_our_meshes_as_watertight_with_our_volume(form, cloud):
    hull = exacthull.convex_hull(CLOUDS[cloud])
    text = output("hull", "-", "--format", form, stdin=as_text(CLOUDS[cloud]))
    mesh = trimesh.load_mesh(io.BytesIO(text.encode()), form)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert sorted(mesh.vertices.tolist()) == sorted(hull.coordinates.tolist())
    # trimesh sums in floats.
    assert mesh.volume == pytest.approx(hull.volume, rel=1e-9)


@pytest.mark.parametrize("size", ["1", "1e300", "5e-324"])
def test_stl_normals_are_units_and_point_outwards(size):
    corner = f"0 0 0\n{size} 0 0\n0 {size} 0\n0 0 {size}\n"
    lines = output("hull", "-", "--format", "stl", stdin=corner).splitlines()
    normals = sorted([*map(float, line.split()[2:])] for line in lines if "normal" in line)
    assert normals[:3] == [[-1, 0, 0], [0, -1, 0], [0, 0, -1]]
    assert normals[3] == pytest.approx([3**-0.5] * 3)


def test_degenerate_hulls_as_meshes():
    segment = "0 0 0\n2 2 2\n1 1 1\n"
    assert output("hull", "-", "--format", "obj", stdin=segment) == "v 0 0 0\nv 2 2 2\nl 1 2\n"
    assert output("hull", "-", "--format", "off", stdin=segment) == "OFF\n2 0 0\n0 0 0\n2 2 2\n"
    assert "STL holds only triangles" in refusal("hull", "-", "--format", "stl", stdin=segment)
    flat = output("hull", "-", "--format", "obj", stdin="0 0 0\n1 0 0\n0 1 0\n")
    assert flat.endswith("f 1 2 3\nf 2 1 3\n")
