"""Meshes and clouds whose headers must be held against their bodies."""

import io
import struct

import numpy as np
import pypcd4
import pytest
import trimesh

from exacthull import InputError
from tests.api.files.reading import labels_in, points_in, read

POINTS = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0.5]]
LINES = "".join(" ".join(map(str, point)) + "\n" for point in POINTS)


def ply(form, vertices=4, faces=((0, 1, 2), (0, 1, 2, 3))):
    header = (
        f"ply\nformat {form} 1.0\nelement vertex {vertices}\n"
        + "".join(f"property float {axis}\n" for axis in "xyz")
        + f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    if form == "ascii":
        return header + LINES + "".join(" ".join(map(str, [len(f), *f])) + "\n" for f in faces)
    order = ">" if "big" in form else "<"
    body = b"".join(struct.pack(f"{order}B{len(face)}i", len(face), *face) for face in faces)
    return header.encode() + np.array(POINTS, f"{order}f4").tobytes() + body


@pytest.mark.parametrize("faces", [(), [(0, 1, 2)] * 2, [(0, 1, 2), (0, 1, 2, 3)]], ids=len)
@pytest.mark.parametrize("form", ["ascii", "binary_little_endian", "binary_big_endian"])
def test_ply(form, faces):
    assert points_in(ply(form, 4, faces)) == POINTS
    assert labels_in(ply(form, 4, faces), "y") == list("0011")
    for count in 3, 5:
        with pytest.raises(InputError, match="count"):
            read(ply(form, count, faces))


@pytest.mark.parametrize("counts", ["5 1 0", "3 1 0", "3 2 0", "5 0 0", "4 2 0"])
def test_off_with_a_wrong_count(counts):
    assert points_in(f"OFF\n4 1 0\n{LINES}3 0 1 2 255 0 0\n") == POINTS
    with pytest.raises(InputError, match="count"):
        read(f"OFF\n{counts}\n{LINES}3 0 1 2\n", skip_invalid=True)


def test_binary_stl(tmp_path):
    box, path = trimesh.creation.box(), tmp_path / "box.stl"
    data = b"solid box".ljust(80) + box.export(file_type="stl")[80:]
    path.write_bytes(data + bytes(99))
    assert points_in(path) == box.triangles.reshape(-1, 3).tolist()
    path.write_bytes(data + data[-50:])
    with pytest.raises(InputError, match="too low"):
        read(path)


@pytest.mark.parametrize("encoding", ["ascii", "binary", "binary_compressed"])
def test_pcd(encoding):
    rows = np.column_stack([POINTS * 9, np.arange(36) % 2])
    cloud = pypcd4.PointCloud.from_xyzl_points(rows, np.uint8)
    cloud.save(file := io.BytesIO(), pypcd4.Encoding(encoding))
    assert points_in(file.getvalue()) == POINTS * 9
    assert labels_in(file.getvalue(), "label") == ["0", "1"] * 18
    with pytest.raises(InputError, match="cut short"):
        read(file.getvalue()[:-52])


def test_a_bad_count_in_pcd_is_named_by_its_line():
    with pytest.raises(InputError, match="line 3: expected a count, found 'many'"):
        read("FIELDS x y\nSIZE 4 4\nPOINTS many\nDATA ascii\n")
