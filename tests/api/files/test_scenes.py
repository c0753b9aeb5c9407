"""GLB: meshes that are placed by their nodes."""

import json
import struct

import numpy as np
import pytest

from exacthull import InputError
from tests.api.files.reading import points_in, read


def glb(**changes):
    """A triangle, once as it is and once turned, under a parent that scales and moves it."""
    turn = [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    scene = {
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": [0, 1]}],
        "nodes": [
            {"mesh": 0},
            {"children": [2], "scale": [2, 2, 2], "translation": [10, 0, 0]},
            {"mesh": 0, "matrix": turn},
        ],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"byteLength": 36}],
    }
    text = json.dumps(scene | changes).encode().ljust(1000)
    chunks = (
        struct.pack("<I4s1000sI4s", 1000, b"JSON", text, 36, b"BIN")
        + np.eye(3, dtype="<f4").tobytes()
    )
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def test_glb_nodes_are_placed():
    expected = [*np.eye(3).tolist(), [10, 2, 0], [8, 0, 0], [10, 0, 2]]
    assert sorted(points_in(glb())) == sorted(expected)
    nearly_one = glb(scenes=[{"nodes": [0]}], nodes=[{"mesh": 0, "scale": [1 + 2**-20] * 3}])
    assert points_in(nearly_one) == (np.eye(3) * (1 + 2**-20)).tolist()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"extensionsRequired": ["KHR_draco_mesh_compression"]}, "without compression"),
        ({"buffers": [{"byteLength": 36, "uri": "other.bin"}]}, "in another file"),
        ({"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 6}]}]}, "fans"),
    ],
)
def test_glb_that_would_be_read_in_part(changes, message):
    with pytest.raises(InputError, match=message):
        read(glb(**changes))
