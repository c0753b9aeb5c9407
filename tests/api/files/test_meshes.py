"""The vertices of OBJ, OFF, PLY and STL files."""

from decimal import Decimal

import pytest
import trimesh

from exacthull import InputError
from tests.api.files.reading import points_in, read

BOX = trimesh.creation.box((1, 2, 4))
BOX_FILES = {
    "a.obj": BOX.export(file_type="obj").encode(),
    "a.off": BOX.export(file_type="off").encode(),
    "a.ply": BOX.export(file_type="ply"),
    "text.ply": BOX.export(file_type="ply", encoding="ascii"),
    "a.stl": BOX.export(file_type="stl"),
    "text.stl": BOX.export(file_type="stl_ascii").encode(),
}


@pytest.mark.parametrize("name", BOX_FILES)
def test_the_vertices_are_read_in_order(name, tmp_path):
    (path := tmp_path / name).write_bytes(BOX_FILES[name])
    expected = BOX.triangles.reshape(-1, 3) if name.endswith("stl") else BOX.vertices
    assert points_in(path) == expected.tolist()
    if name != "a.stl":  # Binary STL has no mark by which a pipe could be recognised.
        assert points_in(BOX_FILES[name]) == expected.tolist()


@pytest.mark.parametrize("name", [name for name in BOX_FILES if name != "a.obj"])
def test_a_truncated_mesh_is_refused(name, tmp_path):
    (path := tmp_path / name).write_bytes(BOX_FILES[name][: len(BOX_FILES[name]) // 2])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_a_point_cloud_with_fewer_vertices_than_it_promises():
    properties = "".join(f"property double {axis}\n" for axis in "xyz")
    with pytest.raises(InputError, match="cut short"):
        read(f"ply\nformat ascii 1.0\nelement vertex 2\n{properties}end_header\n0 0 0\n")


@pytest.mark.parametrize(
    "text",
    [
        "ply\nformat ascii 1.0\nelement vertex 1\n"
        + "".join(f"property float {axis}\n" for axis in "xyz")
        + "end_header\n5200000.123 0.1 0\n",
        "NOFF\n1 0 0\n5200000.123 0.1 0 0 0 1\n",
        "OFF1 0 0\n5200000.123 0.1 0\n",
        "v\t5200000.123\t0.1\t0\nvp 5 5 5\nf\t1\t1\t1\n",
    ],
    ids=["ply", "normals", "ModelNet", "tabs"],
)
def test_text_meshes_keep_their_digits(text):
    for data in [text, text.replace("\n", "\r"), text.encode("utf-16")]:
        assert points_in(data) == [[5200000.123, 0.1, 0]]


@pytest.mark.parametrize("name", ["a.ply", "text.ply"])
def test_a_comment_in_a_code_page(name):
    data = BOX_FILES[name].replace(b"comment ", "comment Säule ".encode("cp1252"))
    assert data != BOX_FILES[name]
    assert points_in(data) == BOX.vertices.tolist()


def test_obj_keeps_vertices_that_no_face_uses():
    text = "v 0 0 0\nvn 0 0 1\nv 1 0 0 0.5 0.5 0.5\nv 0 1 0\nf 1 2 3\nv 9 9 0.1\n"
    assert points_in(text) == [[0, 0, 0], [1, 0, 0], [0, 1, 0], [9, 9, 0.1]]
    assert points_in(text, exact=True, columns=("z", "x"))[3] == [Decimal("0.1"), 9]
    with pytest.raises(InputError, match="line 7: expected 3 coordinates, found 2"):
        read(text + "v 1 2")


def test_exact_is_refused_where_it_cannot_be_honoured():
    assert points_in("OFF 1 0 0\n0.1 0 0\n", exact=True) == [[Decimal("0.1"), 0, 0]]
    with pytest.raises(InputError, match="applied in floats"):
        read(BOX.export(file_type="glb"), exact=True)
